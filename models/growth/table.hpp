#pragma once

#include <vector>

#include "models/growth/path.hpp"

namespace shoal {

/// Growth from a table of size at age. Between birthdays a table of lengths runs straight in
/// length, and a table of weights grows at Ricker's (1975) constant rate g = ln(W' / W).
/// A class with no entry after its own grows at `later_rate`.
struct TableGrowth {
  std::vector<double> weights;  ///< g, from the first class on
  bool linear_in_length = false;
  double later_rate = 0;  ///< g, per year

  double weight(std::size_t age_class) const {
    if (age_class < weights.size()) return weights[age_class];
    return weights.back() *
           std::exp(later_rate * static_cast<double>(age_class + 1 - weights.size()));
  }

  GrowthPath<> path(std::size_t age_class, double length_exponent) const {
    const double from = weight(age_class);
    const double to = weight(age_class + 1);
    return linear_in_length ? GrowthPath<>::linear(from, to, length_exponent)
                            : GrowthPath<>::exponential(from, to);
  }
};

}  // namespace shoal
