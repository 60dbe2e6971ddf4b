#pragma once

#include <optional>
#include <vector>

#include "models/math.hpp"

namespace shoal {

/// Natural death at a rate M that depends on the age class alone. One rate serves every class.
struct AgeMortality {
  std::vector<double> rates;          ///< per year, from the first class on
  std::optional<double> larval_rate;  ///< per year; without it larvae die as class 0 does

  double rate(std::size_t age_class, double /*weight*/, bool is_larva) const {
    return is_larva && larval_rate ? *larval_rate : by_class(rates, age_class);
  }

  static double weight_exponent() { return 0; }
};

}  // namespace shoal
