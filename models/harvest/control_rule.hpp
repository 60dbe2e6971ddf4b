#pragma once

#include "models/environment/variation.hpp"
#include "models/harvest/limits.hpp"

namespace shoal {

/// What is chosen each year, from an estimate of the stock.
struct ControlRule {
  enum class Sets { catch_rate, quota, limits };

  struct Step {
    double from = 0;   ///< g, of the estimate
    double value = 0;  ///< a catch rate, or a quota in g
    Limits limits;
  };

  Sets sets = Sets::catch_rate;
  std::vector<Step> steps;  ///< rising
  bool counts_only_adults = false;
  int delay = 0;  ///< years from the census that is estimated to the year that it decides
  Variation error;

  /// By straight lines between the steps, and level beyond them.
  double value(double estimate) const {
    const auto above = std::ranges::upper_bound(steps, estimate, {}, &Step::from);
    if (above == steps.begin() || above == steps.end())
      return (above == steps.end() ? steps.back() : *above).value;
    return std::lerp(above[-1].value, above->value,
                     (estimate - above[-1].from) / (above->from - above[-1].from));
  }

  /// Null below the first step, where the fishery's own hold.
  const Limits* limits(double estimate) const {
    const auto above = std::ranges::upper_bound(steps, estimate, {}, &Step::from);
    return above == steps.begin() ? nullptr : &above[-1].limits;
  }
};

}  // namespace shoal
