#pragma once

#include "models/lake.hpp"

namespace shoal {

/// A recruitment curve that is given by its steepness runs through the unfished stock's eggs. Where
/// those have no closed form, this finds them: they are the long run of the lake in its first
/// year's climate, with no fishing, stocking or thinning, and with the unfished recruits entering
/// each year.
///
/// Throws std::runtime_error if that lake lays no steady number of eggs.
/// Any crowding is anchored too.
Lake with_curves_anchored(Lake lake);
/// The same for many, whose runs share the engine's lanes.
std::vector<Lake> with_curves_anchored(std::vector<Lake> lakes);

}  // namespace shoal
