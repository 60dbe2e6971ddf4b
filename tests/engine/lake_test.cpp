// Several species, predation, temperature, and what managers do.

#include "document/yaml.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// Pike of 1 kg that neither grow nor die, among minnows of 5 g.
const std::string pike_pond = R"(
years: 1
lake: {area: 1 ha, depth: 2 m}
prey: {worms: {capacity: 400, renewal: 5, grazed: true}}
species:
  minnow:
    ages: {first: 1, last: 1}
    growth: {model: table, weights: [5]}
    mortality: {model: constant, rate: 0}
    recruitment: {model: constant, number: 20000}
  pike:
    ages: {first: 1, last: 1}
    growth: {model: ursin, ration: 20, assimilation: 1e-12, feeding_catabolism: 0, anabolic_exponent: 0.6666666666666667, catabolism: 0, catabolic_exponent: 1}
    feeding: {coefficient: 0.0004, juvenile: [{species: minnow, weight_ratio: {to: 0.05}}]}
    mortality: {model: constant, rate: 0}
    recruitment: {model: constant, number: 30, weight: 1000}
)";

/// A copy of the reference walleye under another name, as a setting.
std::string walleye_as(const std::string& name) {
  return "species." + name + "=" + to_flow(*(*(*document(walleye))["species"])["walleye"]);
}

}  // namespace

TEST_CASE("Two half-sized copies of a stock on the same prey sum to the whole") {
  const std::string halves = ".start.numbers=[1e6, 5e5, 3e5, 2e5, 1e5, 5e4, 2.5e4, 1e4]";
  const Results whole = run(walleye);
  const Results two =
      run(walleye, {walleye_as("twin"), "species.walleye" + halves, "species.twin" + halves});
  for (const std::string figure : {"yield_kg", "eggs", "natural_deaths", "biomass_kg"})
    CHECK_THAT(value(two, "sum(" + figure + ")"), near(value(whole, figure), 1e-9));
}

TEST_CASE("Species that do not interact match their separate runs") {
  const std::string other = to_flow(*(*(*document(bass))["species"])["bass"]);
  const Results both = run(walleye, {"species.bass=" + other});

  CHECK_THAT(value(both, "yield_kg[species=walleye]"), near(value(run(walleye), "yield_kg"), 1e-9));
  CHECK_THAT(value(both, "yield_kg[species=bass]"),
             near(value(run(bass, {"years=30", "experiment.type=simulate"}), "yield_kg"), 1e-9));
}

TEST_CASE("Predators draw down their prey as the Ivlev law solves to") {
  // With x = S P, dx/dt = -c (1 - exp(-x)), so exp(x) - 1 decays at the rate c. Here x starts at 2,
  // and c is S times the pike's full ration of 30 x 2000 g a year, as mg/m3.
  const double left = std::log1p(std::expm1(2) * std::exp(-0.0004 * 60000 / 20)) / 2;
  const Results results = run(pike_pond);
  CHECK_THAT(value(results, "eaten[species=minnow]"), near(20000 * (1 - left), 1e-9));
  CHECK_THAT(value(results, "diet.eaten_kg"), near(100 * (1 - left), 1e-9));
  CHECK(value(run(pike_pond, {"species.minnow.growth.weights=[51]"}), "eaten[species=minnow]") ==
        0);
}

TEST_CASE("A ration is divided by preference times density") {
  const Results results =
      run(pike_pond, {"species.pike.recruitment.number=1e-9",
                      "species.pike.feeding.juvenile.1={pool: worms, preference: 2.5}"});
  CHECK_THAT(value(results, "diet.share[food=worms]"), near(1000.0 / (1000 + 5000), 1e-8));
}

TEST_CASE("A grazed pool settles where its renewal equals the mass eaten") {
  const Results results = run(pike_pond, {"species.pike.feeding.juvenile=worms",
                                          "prey.worms.renewal=30", "output.daily=true"});
  const double density = value(results, "daily_prey.density_mg_m3[day=364]");
  CHECK_THAT(30 * density * (1 - density / 400), near(3000 * conditional(0.0004 * density), 1e-8));
}

TEST_CASE("Temperature scales feeding and metabolism, and heat kills") {
  const Settings warm{"years=3", "temperature={mean: 18, warming: {by: 2}}",
                      "species.walleye.temperature={feeding: {model: exponential, coefficient: "
                      "0.01}, metabolism: {model: exponential, coefficient: 0.03, reference: 15}}"};
  const Settings scaled{"years=3",
                        fmt::format("species.walleye.growth={{anabolism: {}, catabolism: {}}}",
                                    21 * std::exp(0.2), 1.2 * std::exp(0.15))};
  CHECK_THAT(value(run(walleye, warm), "yield_kg"),
             near(value(run(walleye, scaled), "yield_kg"), 1e-10));

  std::vector<std::string> days(365, "20");
  std::fill_n(days.begin() + 200, 5, "33");
  const Results results = run(
      pike_pond, {"temperature={daily: [" + join(days) + "]}",
                  "species.pike.temperature={feeding: {model: dome, q10: 2.3, optimum: 22, "
                  "maximum: 28}, metabolism: {model: dome, q10: 2.1, optimum: 27, maximum: 32}}"});
  CHECK_THAT(value(results, "natural_deaths[species=pike]"), near(30 * conditional(0.5), 1e-6));
}

TEST_CASE("Forcing follows its season, series and trend") {
  const Results results =
      run(walleye,
          {"years=4", "output.daily=true",
           "prey.adult_food={depletion: 0, season: {amplitude: 50%, peak: 100.5}}",
           "prey.young_food={depletion: 0, capacity_series: {yearly: [900, 700], repeat: true}}",
           "temperature={mean: 10, warming: {by: 3, over: 2}}",
           R"(species.walleye.temperature={feeding: {model: exponential, coefficient: 0},
                                           metabolism: {model: exponential, coefficient: 0}})"});
  CHECK_THAT(value(results, "daily_prey.density_mg_m3[pool=adult_food, year=2, day=100]"),
             near(3000));
  CHECK_THAT(value(results, "prey.mean_mg_m3[pool=young_food, year=4]"), near(700));
  CHECK_THAT(value(results, "daily.temperature_c[year=1, day=182]"), near(10.75));
  CHECK_THAT(value(results, "daily.temperature_c[year=4, day=0]"), near(13));
}

TEST_CASE("Stocking, thinning and new rules come when they are due") {
  const Results results =
      run(annual_fish,
          {"years=5", "species.fish.recruitment={model: constant, number: 1000}",
           "species.fish.start=null",
           "species.fish.stocking=[{from_year: 2, every: 2, day: 73, age: 1, number: 500}]",
           "species.fish.thinning=[{year: 4, day: 100, share: 40%}]",
           R"(species.fish.fishery={effort_by_year: [1, 1, 1, 0, 0.5],
                                    changes: [{year: 3, catch_rate: 0.8, release: 25%}]})"});
  CHECK(value(results, "sum(years.stocked)") == 1000);
  CHECK(value(results, "years.aged_out[year=2]") == 1500);
  CHECK_THAT(value(results, "years.harvested[year=3]"), near(1000 * conditional(0.6), 1e-9));
  CHECK_THAT(value(results, "years.thinned[year=4]"), near(600));
  CHECK_THAT(value(results, "years.harvested[year=5]"), near(1000 * conditional(0.3), 1e-9));
}

TEST_CASE("A closed season loses its share of the fishing") {
  const Settings closed{
      "years=1", "species.fish.fishery={catch_rate: 1, closed: [{from: Dec 1, to: Jan 31}]}"};
  CHECK_THAT(value(run(annual_fish, closed), "harvested"),
             near(300 * conditional(303.0 / 365), 1e-9));
}

TEST_CASE("A limit strips the fast growers from groups, and leaves a normal spread as it was") {
  const auto mean_length = [](const std::string& spread, double rate) {
    return value(run(bass, {"experiment.type=equilibrium", "solver.step=5 days",
                            "species.bass.spread=" + spread,
                            fmt::format("species.bass.fishery.catch_rate={}", rate)}),
                 "ages.length_mm[age=6]");
  };
  const double unfished = 592 * (1 - std::exp(-0.2 * 6.3));
  CHECK_THAT(mean_length("{model: groups, cv: 0.1}", 0), near(unfished, 1e-9));
  CHECK(mean_length("{model: groups, cv: 0.1}", 1) < 0.95 * unfished);
  CHECK_THAT(mean_length("{model: normal, cv: 0.1}", 1), near(unfished, 1e-9));
}

TEST_CASE("A normal spread is fished above its limit, and counted in its length groups") {
  const Results results =
      run(annual_fish,
          {"years=1", "species.fish.length_weight={a: 2e-6, b: 3}",
           "species.fish.spread={model: normal, sd: [10], weigh: mean_length}",
           "species.fish.length_groups=[110]", "species.fish.psd={stock: 100, quality: 110}",
           "species.fish.fishery={catch_rate: 2, keep: [{from: 110}]}"});
  const double above = 0.158655253931457;  // one standard deviation over the mean of 100 mm
  CHECK_THAT(value(results, "harvested"), near(300 * conditional(2 * above), 1e-9));
  CHECK_THAT(value(results, "length_at_mean_weight_mm"),
             near(100 + 10 * 0.241970724519143 / above, 1e-9));
  CHECK_THAT(value(results, "lengths.number[from_mm=110]"), near(300 * above, 1e-9));
  CHECK_THAT(value(results, "psd"), near(200 * above, 1e-9));
}

TEST_CASE("A stock starts from a standing crop, and steepness holds it at its unfished recruits") {
  const Settings unfished{"experiment.type=simulate", "years=20", "species.bass.fishery=null",
                          "species.bass.start={standing_crop: 500 kg}"};
  CHECK_THAT(value(run(bass, unfished), "years.biomass_kg[year=1]"), near(500));
  const Settings curved{"experiment.type=equilibrium", "species.bass.fishery=null",
                        "species.bass.recruitment={model: beverton_holt, steepness: 0.6, "
                        "unfished_recruits: 800, eggs_per_gram: 40}"};
  CHECK_THAT(value(run(bass, curved), "recruits"), near(800, 1e-8));
}

}  // namespace shoal::test
