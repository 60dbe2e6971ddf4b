/// How time and memory grow with the size of a job.

#include <fmt/format.h>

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

/// A fished stock under a size limit. Its natural mortality leaves few fish after 15 years, or with
/// `long_lived` only at the end of its classes.
void add_stock(const std::string& name, const std::string& type, bool is_food_limited, int classes,
               int groups, bool long_lived) {
  Settings settings{
      "experiment.type=" + type,
      "years=15",
      fmt::format("species.bass.ages={{last: {}, plus: false}}", classes),
      fmt::format("species.bass.spread={{model: groups, cv: 0.1, count: {}}}", groups),
      fmt::format("species.bass.mortality.rate={}", long_lived ? 4.2 / classes : 0.3),
      fmt::format("species.bass.fishery.catch_rate={}", long_lived ? 4.2 / classes : 0.3),
      fmt::format("species.bass.recruitment={{model: beverton_holt, steepness: 0.7, "
                  "unfished_recruits: {}, eggs_per_gram: 20}}",
                  long_lived ? 14'000 / classes : 1000)};
  if (type == "simulate")
    settings.push_back(fmt::format("species.bass.start={{numbers: [{}]}}",
                                   join(std::vector<std::string>(classes, "50"))));
  if (is_food_limited) {
    settings.insert(settings.end(),
                    {"prey={forage: {capacity: 1000, depletion: 0.1}}",
                     "species.bass.growth={model: ursin, anabolism: 16, anabolic_exponent: 0.67, "
                     "catabolism: 0.85, catabolic_exponent: 1}",
                     "species.bass.feeding={coefficient: 0.002, juvenile: forage, adult: forage}",
                     "species.bass.recruitment.weight=30"});
    if (type == "simulate") {
      // Under food-limited growth a steepness needs an equilibrium first, which is timed apart.
      settings.insert(settings.end(),
                      {"species.bass.recruitment.steepness=null",
                       "species.bass.recruitment.unfished_recruits=null",
                       "species.bass.recruitment.alpha=1e-3", "species.bass.recruitment.beta=1e-6",
                       fmt::format("species.bass.start.weights=[{}]",
                                   join(std::vector<std::string>(classes, "100")))});
    }
  }
  add_in_memory(name, 3, SHOAL_SOURCE "/config/bass-base.yaml", settings);
}

void add_stock_sizes() {
  for (const std::string type : {"equilibrium", "simulate"}) {
    for (const bool is_food_limited : {false, true}) {
      const std::string growth = is_food_limited ? "food-limited" : "fixed";
      const std::string stem = fmt::format("stock/{}/{}/", type, growth);
      const auto add_ratio = [&](std::string_view what, const char* larger, const char* smaller) {
        report({fmt::format("{}, {} growth, ten times the {}", type, growth, what), "at most 15",
                stem + larger, stem + smaller});
      };
      add_stock(stem + "14x3", type, is_food_limited, 14, 3, false);
      add_stock(stem + "140x3", type, is_food_limited, 140, 3, false);
      add_stock(stem + "140x3_long_lived", type, is_food_limited, 140, 3, true);
      add_stock(stem + "14x10", type, is_food_limited, 14, 10, false);
      add_stock(stem + "14x30", type, is_food_limited, 14, 30, false);
      add_stock(stem + "14x100", type, is_food_limited, 14, 100, false);
      add_ratio("classes", "140x3", "14x3");
      add_ratio("classes and lifespan", "140x3_long_lived", "14x3");
      add_ratio("groups, from 3", "14x30", "14x3");
      add_ratio("groups, from 10", "14x100", "14x10");
    }
  }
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
  add_stock_sizes();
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
