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

    /// Which of those limits the step itself gives.
    struct {
      bool keep = false;
      bool bag = false;
      bool within_bag = false;
      bool closed = false;
      bool release_when_closed = false;
    } gives;

    /// The rest are the fishery's own, whatever they are in that year.
    Limits laid_over(Limits own) const {
      if (gives.keep) own.keep = limits.keep;
      if (gives.bag) own.bag.fish = limits.bag.fish;
      if (gives.within_bag) {
        own.bag.large_from = limits.bag.large_from;
        own.bag.large_fish = limits.bag.large_fish;
      }
      if (gives.closed) own.closed = limits.closed;
      if (gives.release_when_closed) own.closed_to_harvest_only = limits.closed_to_harvest_only;
      return own;
    }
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

  /// Below the first step, the fishery's own hold.
  Limits limits(double estimate, const Limits& own) const {
    const auto above = std::ranges::upper_bound(steps, estimate, {}, &Step::from);
    return above == steps.begin() ? own : above[-1].laid_over(own);
  }
};

}  // namespace shoal
