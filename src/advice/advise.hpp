#pragma once

#include "experiments/experiment.hpp"

namespace shoal {

ExperimentPtr declare_advise(Keys& keys);

/// The scenario, with what it may leave out under this experiment.
NodePtr complete_for_advice(const NodePtr& document);

}  // namespace shoal
