#pragma once

/// Each type of experiment, as the function that declares its keys and makes it. The registry lists
/// them. `inner` is the experiment under `of`.

#include "experiments/experiment.hpp"

namespace shoal {

ExperimentPtr declare_simulate(Keys& keys);
ExperimentPtr declare_equilibrium(Keys& keys);
ExperimentPtr declare_per_recruit(Keys& keys);
ExperimentPtr declare_yield_curve(Keys& keys);
ExperimentPtr declare_compensation(Keys& keys);
ExperimentPtr declare_census_rates(Keys& keys);
ExperimentPtr declare_energy_budget(Keys& keys);

ExperimentPtr declare_sensitivity(Keys& keys, ExperimentPtr inner);
ExperimentPtr declare_calibrate(Keys& keys, ExperimentPtr inner);
ExperimentPtr declare_compare(Keys& keys, ExperimentPtr inner);

/// What the types whose summary is a ledger have in common.
Headline ledger_headline(Headline::Basis basis);

inline Headline::Breakdown yield_along_curve() {
  return {"curve",
          {column::catch_rate},
          {column::yield_kg, column::spawning_biomass_kg},
          "curve_bands"};
}

}  // namespace shoal
