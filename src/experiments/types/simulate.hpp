#pragma once

#include "experiments/experiment.hpp"

namespace shoal {

/// What is in the lake on the first day.
enum class InitialStock { scenario, equilibrium };

/// Runs each case through its years, side by side, and writes its rows.
void simulate(std::span<const Case> cases, InitialStock opening);

/// Warns of stocks that start empty, and so never spawn or are still filling when a rule changes or
/// in the first year that counts; and of series of recruits that run out.
std::vector<Warning> start_warnings(const Scenario& scenario, InitialStock opening,
                                    int first_counted = Schedule::for_ever);

/// `simulate` with `replicates`, whose keys these are. Null if there are none.
ExperimentPtr declare_replicates(Keys& keys, Random random, InitialStock opening);

/// Refuses a run whose tables would be too large to hold.
void check_size(const Scenario& scenario);

}  // namespace shoal
