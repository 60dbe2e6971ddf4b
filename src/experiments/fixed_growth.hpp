#pragma once

#include "models/figure.hpp"
#include "scenario/scenario.hpp"

namespace shoal {

/// The scenario with a species' growth held as it is today, whatever is then done to the fishery.
/// Crowding is taken out; any other food is held at today's density.
Figure<NodePtr> with_fixed_growth(const Scenario& scenario, std::size_t index);

}  // namespace shoal
