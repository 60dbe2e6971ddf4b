#pragma once

#include "models/math.hpp"

namespace shoal {

/// Larkin (1966), as Jensen (1991) uses it: under a load n of fish, dP/dt = r P (K - d n - P) / K.
template <class T = double>
struct LarkinPrey {
  T capacity{};   ///< K, mg/m3
  T depletion{};  ///< d, mg/m3 for each unit of load
  T renewal{};    ///< r, per year

  /// Jensen's equation 2: P = max(0, K - d n).
  T equilibrium(const T& load) const { return at_least<T>(capacity - depletion * load, 0.0); }

  /// (dP/dt) / P, per year.
  T relative_growth(const T& density, const T& load) const {
    return renewal * (capacity - depletion * load - density) / capacity;
  }

  /// How fast ln P is drawn back to its equilibrium, per year.
  T relaxation(const T& density) const { return renewal * at_least<T>(density / capacity, 1.0); }
};

}  // namespace shoal
