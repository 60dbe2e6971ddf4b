#pragma once

#include <tuple>

#include "models/math.hpp"

namespace shoal {

/// A hungry fish gets thinner, not shorter. Its length is that of the greatest weight that it has
/// reached, and its relative weight K is its weight over that one. Stress rises in a straight line
/// from 0 at a healthy K to 1 at a wasted one. It adds to natural mortality, and takes that share
/// of the eggs. The straight line is the simplest form that does so, and is not a fitted law.
template <class T = double>
struct Condition {
  T healthy_above{};  ///< K
  T wasted_below{};   ///< K
  T mortality{};      ///< per year, at full stress

  T stress(const T& relative_weight) const {
    return at_most(
        at_least<T>((healthy_above - relative_weight) / (healthy_above - wasted_below), 0.0), 1.0);
  }

  static auto fields(auto& law) {
    return std::tie(law.healthy_above, law.wasted_below, law.mortality);
  }
};

}  // namespace shoal
