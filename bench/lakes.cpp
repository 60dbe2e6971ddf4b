/// Ordinary lakes, of the kinds that people wait on.

#include <fmt/format.h>

#include "bench/harness.hpp"

namespace shoal::bench {

void add_lake_benchmarks() {
  std::vector<std::string> with_release;
  for (const std::string lake :
       {"bag-plus-groups", "bass-uncertain", "grazed", "regime", "stunted-bluegill",
        "tipping-trout", "walleye-anglers", "warming", "warming-by-fishing"}) {
    const std::string name = "lake/" + lake;
    const std::string file = SHOAL_SOURCE "/bench/lakes/" + lake + ".yaml";
    add_process(name + "/now", 3, file, {});
    report({lake + ": baseline runs", "", name + "/now", "baseline"});
    report({lake + ": MB", "under 100", name + "/now:MB"});
    if (lake == "grazed") {  // which the release takes many minutes over
      report({lake + ": seconds", "under 10", name + "/now"});
      continue;
    }
    add_release_process(name + "/1.1.0", 1, "1.1.0", file);
    report({lake + ": times the speed of release 1.1.0", "4", name + "/1.1.0", name + "/now"});
    with_release.push_back(name);
  }
  Ratio mean{"The geometric mean of those speeds", "10"};
  for (const std::string& name : with_release)
    mean.pairs.emplace_back(name + "/1.1.0", name + "/now");
  report(std::move(mean));
}

}  // namespace shoal::bench
