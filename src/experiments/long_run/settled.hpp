#pragma once

#include "engine/state.hpp"
#include "scenario/scenario.hpp"

namespace shoal {

/// A lake in which every year is alike, so that it has a long run.
struct Settled {
  Lake lake;
  State origin;  ///< where a search for its long run starts
  std::vector<double>
      founders;  ///< by species: recruits to give it, year on year, until it can spawn
};

/// Which rules and climate are to hold for ever.
enum class Era { first, last };

/// Leaves out good and bad years, and stocking and thinning that come to an end.
Settled settle(const Lake& lake, Era era = Era::last);

/// Refuses a scenario whose years never become alike.
void check_settles(const Scenario& scenario);

}  // namespace shoal
