#pragma once

#include <span>
#include <string_view>

#include "shoal/version.hpp"

namespace shoal {

/// A file that is built into the program: a shipped scenario, a validation suite or a part of the
/// report. `name` is its path in the source tree.
struct Resource {
  std::string_view name;
  std::string_view bytes;
};

std::span<const Resource> resources();

/// A path under this folder names a resource, so `extends` and CSV files work among them as they do
/// on disk.
inline constexpr std::string_view resource_root = "<shoal>/";

}  // namespace shoal
