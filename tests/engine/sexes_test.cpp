// Where nothing couples them, two sexes are two stocks that are run apart and added.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// Nothing depletes its food.
const std::string lake = R"(
years: 12
prey: {plankton: {capacity: 1000, depletion: 0}}
species:
  fish:
    ages: {first: 1, last: 5, plus: false}
    length_weight: {a: 1e-5, b: 3}
    growth: {model: von_bertalanffy, linf: 500, k: 0.3, t0: -0.2}
    mortality: {model: constant, rate: 0.3}
    maturity: {model: age, age: 3}
    recruitment: {model: constant, number: 1000}
    feeding: {coefficient: 0.001, juvenile: plankton, adult: plankton}
    fishery: {catch_rate: 0.5, keep: [{from: 250}], hooking_mortality: 0.1}
)";

struct Life {
  std::string blocks;
  Settings shared;  ///< what it needs of the species' other keys
};

Results run_alone(const Life& life, const Settings& more) {
  return run(lake, with(with(life.shared, more), {"species.fish={" + life.blocks + "}",
                                                  "species.fish.recruitment.number=500"}));
}

void check_sum(const Life& female, const Life& male, const Settings& more = {}) {
  INFO(female.blocks << " | " << male.blocks);
  const Results both =
      run(lake, with(with(with(female.shared, male.shared), more),
                     {fmt::format("species.fish.sexes={{female: {{{}}}, male: {{{}}}}}",
                                  female.blocks, male.blocks)}));
  const Results females = run_alone(female, more);
  const Results males = run_alone(male, more);
  for (const std::string& figure :
       Settings{"yield_kg", "biomass_kg", "spawning_biomass_kg", "new_spawners", "natural_deaths"})
    CHECK_THAT(value(both, figure), near(value(females, figure) + value(males, figure), 1e-6));
  CHECK_THAT(value(both, "male_yield_kg"), near(value(males, "yield_kg"), 1e-6));
}

}  // namespace

TEST_CASE("Sexes may differ in any law") {
  const Settings fed{"species.fish.recruitment.weight=30"};
  const std::vector<Life> lives{{"mortality: {rate: 0.4}"},
                                {"mortality: {model: allometric, coefficient: 2, exponent: -0.3}, "
                                 "maturity: {model: length, length: 300, sd: 20}"},
                                {"growth: {model: table, lengths: [120, 200, 270, 310, 340], "
                                 "jumps: 4}, maturity: {model: logistic, weight: 200, sd: 30}"},
                                {"growth: {model: ford, k: 0.7, linf: 450, lengths: [130]}"},
                                {"growth: {model: ursin, anabolism: 20, anabolic_exponent: 0.667, "
                                 "catabolism: 1, catabolic_exponent: 1}",
                                 fed},
                                {"growth: {model: ursin, anabolism: 14, anabolic_exponent: 0.7, "
                                 "catabolism: 1.5, catabolic_exponent: 0.9}, "
                                 "mortality: {model: allometric, coefficient: 1, exponent: -0.2}",
                                 fed}};
  for (const Life& female : lives) {
    for (const Life& male : lives) check_sum(female, male);
  }
  for (const std::string& setting :
       Settings{"experiment=equilibrium", "species.fish.spread={model: normal, cv: 0.1}",
                "species.fish.spread={model: groups, cv: 0.1, count: 3}"}) {
    check_sum(lives[2], lives[5], {setting});
    check_sum(lives[4], lives[3], {setting});
  }
}

TEST_CASE("Sexes may have different physiologies") {
  const Settings warm{"species.fish.recruitment.weight=30",
                      "temperature={mean: 14, amplitude: 8, peak: Jul 25}"};
  check_sum(
      {"growth: {model: wisconsin, physiology: walleye, prey_energy: 4000, energy_density: 4200}",
       warm},
      {"growth: {model: wisconsin, physiology: walleye, prey_energy: 4000, energy_density: 5500, "
       "lethal: 21.9}",
       warm});
}

TEST_CASE("A shared key is refused only if neither sex uses it") {
  CHECK_THAT(refusal(lake, {"species.fish.sexes={male: {}}", "species.fish.recruitment.weight=30"}),
             mentions("recruitment.weight: this would be ignored"));
  CHECK_THAT(refusal(lake, {"species.fish.sexes={male: {mortality: {larval_rate: 3}}}"}),
             mentions("larval_rate: this would be ignored"));
}

}  // namespace shoal::test
