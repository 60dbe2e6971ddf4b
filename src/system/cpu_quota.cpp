/// The files read here are described in the Linux kernel's guides to cgroup v2 and to CFS bandwidth
/// control. Other systems have none of them.

#include <fstream>

#include "system/system.hpp"

namespace shoal {
namespace {

/// Version 2 has both figures in one file, and version 1 a file for each. No limit is "max" or -1.
std::optional<double> quota_of_group(const fs::path& group) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? std::optional(time / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpu_quota(const fs::path& root) {
  std::optional<double> least;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "number:controllers:path", and version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    // The limits of a group's parents hold too. A container often sees its own group as the top.
    for (fs::path group = fs::path(path).relative_path();; group = group.parent_path()) {
      const std::optional<double> own =
          quota_of_group(root / "sys/fs/cgroup" / controllers / group);
      if (own && (!least || *own < *least)) least = own;
      if (group.empty()) break;
    }
  }
  return least;
}

}  // namespace shoal
