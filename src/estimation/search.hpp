#pragma once

#include "estimation/descent.hpp"
#include "models/environment/random.hpp"

namespace shoal {

struct SearchSettings {
  /// For each parameter, the least move that changes it; 0 unless it is a whole number.
  VectorXd min_steps;
  int most_evaluations = 0;
  double floor = -infinity;  ///< no misfit can be less, so a search that gets here is over
  /// Tells a misfit that is only a penalty for runs that gave no answer.
  std::function<bool(const Misfit&)> is_penalised;
  Random random;
};

/// The engine runs this many scenarios for the price of one, or nearly.
inline constexpr std::size_t points_at_once = 4;

/// Settings for a descent on a surface that may be a little rough.
DescentSettings descent_for(const VectorXd& min_steps, double difference_step = 2e-3);

/// The least misfit in the cube. It descends from `start`. Differential evolution (Storn and Price
/// 1997) then roams the cube, and every few generations its best member descends too. The search
/// ends when a descent ends where an earlier one did, or an eighth of the evaluations find nothing
/// better.
FittedPoint search_cube(const Objective& objective, const Point& start,
                        const SearchSettings& settings);

}  // namespace shoal
