#pragma once

#include <tuple>

#include "models/math.hpp"

namespace shoal {

/// Larkin (1966), as Jensen (1991) uses it: with n fish feeding, dP/dt = r P (K - d n - P) / K.
template <class T = double>
struct LarkinPrey {
  T capacity{};   ///< K, mg/m3
  T depletion{};  ///< d, mg/m3 per fish
  T renewal{};    ///< r, per year

  /// Jensen's equation 2: P = max(0, K - d n).
  T equilibrium(const T& feeders) const { return at_least<T>(capacity - depletion * feeders, 0.0); }

  /// (dP/dt) / P, per year.
  T relative_growth(const T& density, const T& feeders) const {
    return renewal * (capacity - depletion * feeders - density) / capacity;
  }

  static auto fields(auto& law) { return std::tie(law.capacity, law.depletion, law.renewal); }
};

}  // namespace shoal
