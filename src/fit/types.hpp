#pragma once

/// Each fit, as the function that declares its keys and makes it. The registry lists them.

#include "experiments/experiment.hpp"

namespace shoal {

ExperimentPtr declare_fit_growth(Keys& keys);
ExperimentPtr declare_fit_weight(Keys& keys);
ExperimentPtr declare_fit_mortality(Keys& keys);
ExperimentPtr declare_fit_maturity(Keys& keys);
ExperimentPtr declare_fit_natural_mortality(Keys& keys);
ExperimentPtr declare_fit_scenario(Keys& keys);
ExperimentPtr declare_fit_feeding(Keys& keys);
ExperimentPtr declare_fit_creel(Keys& keys);
ExperimentPtr declare_fit_stock(Keys& keys);

}  // namespace shoal
