#pragma once

#include <string_view>

namespace shoal {

/// The release, such as "1.0.0".
std::string_view version();

}  // namespace shoal
