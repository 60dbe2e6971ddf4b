#pragma once

#include <vector>

#include "models/growth/growth.hpp"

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

  GrowthPath<> path(const YearOfGrowth& year) const {
    const double length_exponent = year.length_weight.law.b;
    if (year.head_start != 0)
      return GrowthPath<>::linear(year.standard_weight(*this, 0), year.standard_weight(*this, 1),
                                  length_exponent);
    const double from = weight(year.age_class);
    const double to = weight(year.age_class + 1);
    return linear_in_length ? GrowthPath<>::linear(from, to, length_exponent)
                            : GrowthPath<>::exponential(from, to);
  }

  GrowthTraits traits() const { return {}; }

  Description describe(const Wording& /*say*/) const {
    return {"Growth is prescribed.", "followed a fixed table of sizes at age"};
  }
};

}  // namespace shoal
