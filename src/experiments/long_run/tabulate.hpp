#pragma once

#include "experiments/experiment.hpp"
#include "experiments/long_run/long_run.hpp"

namespace shoal {

/// The long run's mean year: a table `mean` with a row for each species, and whichever tables by
/// age, length and prey the case wants.
Results mean_year(const Case& job, const LongRun& run);

/// Adds the state, the stability and the range to a species' row.
Table& set_state(Table& row, const Species& species, const LongRun& run, std::size_t index);

}  // namespace shoal
