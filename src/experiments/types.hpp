#pragma once

/// Each type of experiment, as the function that declares its keys and makes it.

#include "experiments/experiment.hpp"

namespace shoal {

ExperimentPtr declare_simulate(Keys& keys);
ExperimentPtr declare_equilibrium(Keys& keys);
ExperimentPtr declare_per_recruit(Keys& keys);
ExperimentPtr declare_yield_curve(Keys& keys);
ExperimentPtr declare_compensation(Keys& keys);
ExperimentPtr declare_sensitivity(Keys& keys);
ExperimentPtr declare_calibrate(Keys& keys);
ExperimentPtr declare_compare(Keys& keys);
ExperimentPtr declare_census_rates(Keys& keys);
ExperimentPtr declare_energy_budget(Keys& keys);

/// The keys `draw` and `replicates`. Returns `inner` itself if they are not given.
ExperimentPtr declare_uncertainty(Keys& keys, ExperimentPtr inner);

/// The key `of`: the experiment that another one runs over and over. The default is `equilibrium`.
ExperimentPtr declare_inner(Keys& keys);
ExperimentPtr declare_inner_type(Keys& keys);

Random declare_seed(Keys& keys);

/// A whole `experiment` block.
struct ExperimentBlock {
  std::string type;
  std::string inner_type;  ///< of the experiment under `of`; empty if there is none
  std::string method;      ///< of a sensitivity
  ExperimentPtr experiment;
  NodePtr vary;
  NodePtr resolved;  ///< with its defaults filled in
};

ExperimentBlock read_experiment(const NodePtr& document);

/// Every key that a scenario file may have.
const Schema& full_schema();

}  // namespace shoal
