#pragma once

#include "fit/stock/records.hpp"

namespace shoal::stock {

/// Looks over the figures as the file gives them, before any gap is filled. What cannot be a
/// measurement is named in a warning and becomes a gap. A change of unit is refused.
void screen(Records& records, const std::string& file);

}  // namespace shoal::stock
