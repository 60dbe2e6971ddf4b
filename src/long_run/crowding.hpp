#pragma once

#include <span>

#include "models/lake.hpp"

namespace shoal {

/// Sets the pools that were derived from crowding by today's biomass, and any recruitment curves by
/// the unfished stock that those pools give.
void anchor_crowding(std::span<Lake* const> lakes);

}  // namespace shoal
