#pragma once

#include <span>

#include "experiments/long_run/settled.hpp"

namespace shoal {

/// A factor of growth this close to 1 is 1, within the error of the steps.
inline constexpr double neutral = 1e-6;
inline bool is_neutral(double growth) { return std::abs(growth - 1) <= neutral; }

/// How a species fares when it is too scarce to affect its own food.
struct Rare {
  double growth = unknown;        ///< its numbers are multiplied by this each year
  double lifetime = unknown;      ///< the recruits that one recruit leaves
  std::vector<double> survivors;  ///< the share of recruits that reach day 0 of each class
};

struct Invasion {
  const Lake* lake;
  std::size_t species;
  State residents;  ///< the rest of the lake; the species' own fish are taken out
};

/// Follows one vanishingly small year class through its life, and solves the Euler-Lotka equation.
std::vector<Rare> when_rare(std::span<const Invasion> invasions);

/// Takes out every fish of the species, and its young.
void remove_stock(State& state, std::size_t species);

}  // namespace shoal
