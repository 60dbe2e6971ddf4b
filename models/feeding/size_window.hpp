#pragma once

#include <tuple>

#include "models/math.hpp"

namespace shoal {

/// The share of a prey cohort that a predator can take, by the ratio of prey size to predator size.
/// It is 0 outside the window and 1 well inside. Each side is a smooth ramp, because a cohort that
/// vanished from the diet in an instant would make the rates jump within a step.
template <class T = double>
struct SizeWindow {
  T from{};  ///< the smallest ratio eaten
  T to{};    ///< the largest
  T edge{};  ///< the width of each ramp, as a share of its bound

  /// The share, as a function of the ratio. It needs no division, since it is called for every pair
  /// of cohorts.
  auto curve() const {
    return [low = from, high = to, rise = T(1.0 / (edge * from + tiny)),
            fall = T(1.0 / (edge * to))](const T& ratio) -> T {
      return ramp((ratio - low) * rise) * ramp((high - ratio) * fall);
    };
  }

  T reach(const T& ratio) const { return curve()(ratio); }

  /// How far a predator has taken to this food, which it starts on at one length: a ramp over the
  /// next twentieth of that length.
  static T readiness(const T& length, const T& start) {
    return ramp((length - start) / (0.05 * start + tiny));
  }

  static auto fields(auto& law) { return std::tie(law.from, law.to, law.edge); }

 private:
  static T ramp(const T& position) {
    const T x = at_most(at_least(position, 0.0), 1.0);
    return x * x * (3.0 - 2.0 * x);
  }
};

}  // namespace shoal
