#include "support/threads.hpp"

#include <fmt/format.h>

#include "support/parallel.hpp"

namespace shoal {

ThreadChoice sensible_threads(int asked) {
  constexpr int most_for_a_core = 4;
  const int cores = usable_cores();
  if (asked <= most_for_a_core * cores) return {asked};
  return {cores, fmt::format("{} threads would only slow the work, so it runs on {}: one for each "
                             "core that Shoal may use",
                             asked, cores)};
}

}  // namespace shoal
