#pragma once

#include "models/bioenergetics/physiology.hpp"
#include "models/bioenergetics/spawning_loss.hpp"
#include "models/feeding/diet.hpp"

namespace shoal {

/// Food-limited growth by a published physiology, whose p is the cohort's feeding level.
struct WisconsinGrowth {
  std::array<Physiology, stage_count> by_stage;
  /// One law serves every stage, so that neither weight nor energy jumps between them.
  EnergyDensity<> energy_density;
  SpawningLoss spawning;
  double lethal = infinity;   ///< degrees C
  double heat_mortality = 0;  ///< per year, on days at or above that
};

}  // namespace shoal
