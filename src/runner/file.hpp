#pragma once

#include "system/system.hpp"

namespace shoal {

/// The file appears whole or not at all.
void write_whole(const fs::path& path, std::string_view bytes);

std::string read_whole(const fs::path& path);

}  // namespace shoal
