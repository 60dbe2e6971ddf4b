/// How time and memory grow with the size of a job.

#include <fmt/core.h>

#include "bench/harness.hpp"
#include "support/text.hpp"

namespace shoal::bench {
namespace {

/// Settings that replace the reference walleye by alike species with constant recruitment. If they
/// hunt, every adult and juvenile eats every species.
Settings lake_of(int species, int classes, bool hunts, int years) {
  std::vector<std::string> diet{"adult_food"};
  for (int each = 0; each < species && hunts; ++each)
    diet.push_back(fmt::format("{{species: s{}, weight_ratio: {{to: 0.05}}}}", each));
  std::vector<std::string> numbers(classes - 1, "1000");
  Settings settings{fmt::format("years={}", years), "lake={volume: 1 km3}", "species.walleye=null"};
  for (int each = 0; each < species; ++each) {
    settings.push_back(fmt::format(
        "species.s{0}={{ages: {{first: 1, last: {1}}}, growth: {{model: ursin, {2}, "
        "anabolic_exponent: 0.67, catabolism: 1.2, catabolic_exponent: 0.98}}, "
        "feeding: {{coefficient: 0.0012, juvenile: [{3}], adult: [{3}]}}, mortality: {{model: "
        "allometric, coefficient: 1.92, exponent: -0.25}}, "
        "maturity: {{model: age, age: 2}}, recruitment: {{model: constant, number: 1e5, weight: "
        "40}}, start: {{numbers: [{4}], weights: [{4}]}}}}",
        each, classes,
        hunts ? "ration: 50, assimilation: 0.7, feeding_catabolism: 0.4" : "anabolism: 21",
        join(diet), join(numbers)));
  }
  return settings;
}

}  // namespace

void add_scaling_benchmarks() {
  const auto cases = [](int count) {
    return fmt::format(
        "experiment.vary={{species.walleye.fishery.catch_rate: {{from: 0, to: 2, count: {}}}}}",
        count);
  };
  add_process("years/1000", 5, reference, {"years=1000"});
  add_process("years/10000", 3, reference, {"years=10000"});
  report({"Ten times the years: times the time", "at most 11", "years/10000", "years/1000"});
  add_process("cases/1000", 5, reference, {"years=5", cases(1000)});
  add_process("cases/10000", 3, reference, {"years=5", cases(10'000)});
  add_process("cases/1000000", 1, reference, {"years=1", cases(1'000'000)}, 2);
  report({"Ten times the cases: times the time", "at most 11", "cases/10000", "cases/1000"});
  report({"10,000 simulated cases, MB", "", "cases/10000:MB"});
  report({"A million simulated cases, MB", "under 100", "cases/1000000:MB"});

  add_in_memory("classes/9", 7, reference, lake_of(1, 9, false, 100));
  add_in_memory("classes/90", 7, reference, lake_of(1, 90, false, 100));
  report({"Ten times the classes: times the time", "at most 11", "classes/90", "classes/9"});
  for (const int species : {1, 10}) {
    add_in_memory(fmt::format("species/{}", species), 7, reference,
                  lake_of(species, 30, false, 40));
    add_in_memory(fmt::format("hunters/{}", species), 3, reference, lake_of(species, 30, true, 4));
  }
  // One species fits in the first-level cache, and five do not.
  add_in_memory("species/5", 7, reference, lake_of(5, 30, false, 40));
  report({"10 species of 30 classes: times one", "about 10", "species/10", "species/1"});
  report({"The same: times five", "about 2", "species/10", "species/5"});
  report({"10 species, where all eat all: times one", "at most 100, as the pairs", "hunters/10",
          "hunters/1"});

  add_process("replicates", 1, reference,
              {"years=100", "species.walleye.recruitment.variation={sd: 0.5}",
               "experiment.replicates=10000"},
              2);
  report({"10,000 replicates of 100 years, MB", "under 200", "replicates:MB"});
}

}  // namespace shoal::bench
