#pragma once

#include <cmath>
#include <cstddef>

namespace shoal {

/// Peterson and Wroblewski (1984): M = c W^e. They fitted dry weight; here W is wet weight in g.
struct AllometricMortality {
  double coefficient = 0;         ///< c, per year at 1 g
  double exponent = 0;            ///< e
  double larval_coefficient = 0;  ///< c for larvae

  double rate(std::size_t /*age_class*/, double weight, bool is_larva) const {
    return (is_larva ? larval_coefficient : coefficient) * std::pow(weight, exponent);
  }

  double weight_exponent() const { return exponent; }
};

}  // namespace shoal
