#pragma once

#include "output/story/view.hpp"

namespace shoal {

/// The figure `z` over two varied keys: a layer of coloured cells, then one of contours.
std::vector<Chart::Layer> isopleths(const View& rows, ColumnName x, ColumnName y, ColumnName z);

}  // namespace shoal
