#pragma once

#include "engine/engine.hpp"

namespace shoal {

/// A census counts the fish that are in the lake, and says nothing of the years before. This takes
/// those years to have been like the first, and so gives trials that have not yet begun
///
/// - the broods that are spawned but not yet recruited, where `start.recruits` does not give them;
/// - the fishing that each cohort has lived through, which its spawning potential depends on.
void infer_past(std::span<Trial> trials);

}  // namespace shoal
