#pragma once

#include <cmath>
#include <cstddef>

namespace shoal {

/// Peterson and Wroblewski (1984): M = c (d W)^e, with W the wet weight in g. They fitted dry
/// weight, of which d is the share; d = 1 applies the law to wet weight.
struct AllometricMortality {
  double coefficient = 0;         ///< c, per year at 1 g
  double exponent = 0;            ///< e
  double larval_coefficient = 0;  ///< c for larvae
  double dry_share = 1;           ///< d

  double rate(std::size_t /*age_class*/, double weight, bool is_larva) const {
    return (is_larva ? larval_coefficient : coefficient) * std::pow(dry_share * weight, exponent);
  }

  double weight_exponent() const { return exponent; }
};

}  // namespace shoal
