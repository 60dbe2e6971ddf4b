#pragma once

#include "models/lake.hpp"

namespace shoal {

/// Finds the constant recruits at which each unfished stock has its standing crop, where that has
/// no closed form. Throws if there are none.
Lake with_crops_anchored(Lake lake);

}  // namespace shoal
