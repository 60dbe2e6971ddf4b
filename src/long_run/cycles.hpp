#pragma once

/// Finding what repeats in the states of a lake that has been run for many years.

#include <span>

#include "long_run/variables.hpp"

namespace shoal {

/// Whole turns of a cycle, among the years that were run.
struct CycleSpan {
  std::size_t first_year = 0;
  std::size_t years = 0;
  double period = 0;  ///< years; 1 for a steady state
  bool repeats = false;
};

/// The last turn, if the states repeat exactly. To be steady they must repeat within `steady`.
std::optional<CycleSpan> exact_cycle(const Lake& lake, std::span<const State> states,
                                     double steady);

/// Whole swings of the liveliest species, if every species swings about the same mean and over the
/// same range in the last two thirds of the run: within `slack` of that range.
std::optional<CycleSpan> sustained_oscillation(std::span<const State> states, double slack);

}  // namespace shoal
