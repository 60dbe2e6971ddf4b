#pragma once

#include "models/math.hpp"

namespace shoal {

/// A semi-chemostat: prey flows in at a steady rate, and the fish speed its loss. Under a load n of
/// fish, dP/dt = r (K - P (1 + d n / K)^b).
///
/// No load takes all the prey. With b = 1, a light one lowers it by d n, as under Larkin's law. A
/// smaller b is for fish that get in one another's way: prey then falls as a power of a heavy load.
template <class T = double>
struct ChemostatPrey {
  T capacity{};            ///< K, mg/m3
  T depletion{};           ///< d, mg/m3 for each unit of load
  T renewal{};             ///< r, per year
  T exponent{};            ///< b
  bool is_linear = false;  ///< b is known to be 1, which saves a power

  /// (1 + d n / K)^b: how many times faster the prey is lost than with no fish.
  T pressure(const T& load) const {
    const T base = 1.0 + depletion * load / (capacity + 1e-100);
    return is_linear ? base : power(base, exponent);
  }

  T equilibrium(const T& load) const { return capacity / pressure(load); }

  /// (dP/dt) / P, per year.
  T relative_growth(const T& density, const T& load) const {
    return renewal * (capacity / density - pressure(load));
  }

  /// How fast ln P is drawn back to its equilibrium, per year.
  T relaxation(const T& density) const { return renewal * at_least<T>(capacity / density, 1.0); }
};

}  // namespace shoal
