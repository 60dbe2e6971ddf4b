#pragma once

#include <vector>

#include "models/growth/path.hpp"

namespace shoal {

/// Growth from a table of size at age. Between birthdays a table of lengths runs straight in
/// length, and a table of weights grows at Ricker's (1975) constant rate g = ln(W' / W).
/// A class with no entry after its own does not grow.
struct TableGrowth {
  std::vector<double> weights;  ///< g, from the first class on
  bool linear_in_length = false;

  GrowthPath<> path(std::size_t age_class, double length_exponent) const {
    const double from = by_class(weights, age_class);
    const double to = by_class(weights, age_class + 1);
    return linear_in_length ? GrowthPath<>::linear(from, to, length_exponent)
                            : GrowthPath<>::exponential(from, to);
  }
};

}  // namespace shoal
