#pragma once

/// The risk of a depleted stock. One run marks what befell it with 0 or 1, so that the mean over
/// replicates is a probability.

#include "experiments/experiment.hpp"

namespace shoal {

struct Depletion {
  double below = 0;              ///< share of the unfished spawning biomass
  std::optional<int> from_year;  ///< of the calendar

  /// The first year that counts towards `risk_ever`, from 1.
  int first_counted(const Lake& lake) const {
    return from_year.value_or(lake.first_year) - lake.first_year + 1;
  }

  /// 1 or 0; unknown if the share is.
  double is_low(double share) const {
    return std::isfinite(share) ? static_cast<double>(share < below) : unknown;
  }
};

/// The key `risk`.
Depletion declare_depletion(Keys& keys);

/// The long-run spawning biomass of each species with no fishing at all, in the first year's
/// climate. By lake, then species.
std::vector<std::vector<double>> unfished_spawning_biomass(std::span<const Lake> lakes);

}  // namespace shoal
