#pragma once

#include "experiments/experiment.hpp"

namespace shoal {

/// Runs each case through its years, side by side, and writes its rows.
void simulate(std::span<const Case> cases);

/// Refuses a run whose tables would be too large to hold.
void check_size(const Scenario& scenario);

}  // namespace shoal
