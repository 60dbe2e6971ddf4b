#pragma once

#include <string>

namespace shoal {

/// Returns whether the system's opener could be started.
bool open_in_browser(std::string address);

}  // namespace shoal
