#pragma once

#include "long_run/trajectory.hpp"

namespace shoal {

/// What `follow_as_given` finds, in about a tenth of the time.
///
/// Each start is first followed in a rough copy of its lake. A steady state of that is then solved
/// for again in the lake's own steps, so that it is the lake's own. Anything else, or a state that
/// cannot be found again close by, is followed anew in those steps.
std::vector<std::optional<LongRun>> follow(std::span<const InitialCondition> initials,
                                           int patience);

}  // namespace shoal
