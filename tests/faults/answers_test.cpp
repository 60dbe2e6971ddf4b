// Ordinary scenarios that once got a wrong answer with no warning. Each right value is from a
// definition, an independent quadrature, or another scenario that says the same thing another way.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

std::string fault(const std::string& name) {
  return in_source("tests/faults/answers/" + name + ".yaml");
}

/// The same lake's own simulation, which shares nothing with the search for its long run.
double simulated_yield(double rate) {
  return value(run(fault("01-two-states-grid/alone"),
                   {"experiment.type=simulate", "years=150",
                    fmt::format("species.trout.fishery.catch_rate={}", rate)}),
               "yield_kg");
}

}  // namespace

TEST_CASE("A stunting lake has one MSY on any grid, and says that it has two states", "[long]") {
  for (const char* grid : {"step-0.05", "step-0.1", "step-0.2"}) {
    const Results results = run(fault(std::string("01-two-states-grid/") + grid));
    CHECK_THAT(value(results, "msy_kg"), within(1584, 1));
    CHECK_THAT(value(results, "f_msy"), within(0.774, 1e-3));
    CHECK(value(results, "stable_states") >= 2);
    for (const auto& [rate, yield] :
         {std::pair{0.2, 544}, {0.4, 1296}, {0.6, 1546}, {0.8, 1583}, {1, 1553}, {2, 1310}})
      CHECK_THAT(value(results, fmt::format("curve.yield_kg[catch_rate={}]", rate)),
                 within(yield, 0.5));
    CHECK(value(results, "max(branches.yield_kg[branch=1])") == 0);
    CHECK(value(results, "count(branches.yield_kg[stable=no, catch_rate>1])") > 0);
  }
  CHECK_THAT(findings(fault("01-two-states-grid/step-0.2")),
             mentions("No catch rate tips the stunted lake"));
}

TEST_CASE("A stunting lake's equilibrium is its own start's, in a sweep in either order") {
  const Results alone = run(fault("01-two-states-grid/alone"));
  CHECK(value(alone, "stable_states") == 2);
  CHECK(value(alone, "min(states.yield_kg)") == 0);
  CHECK_THAT(value(alone, "min(states.oldest_length_mm)"), within(151, 0.5));
  for (const char* order : {"sweep-up", "sweep-down"}) {
    const Results sweep = run(fault(std::string("01-two-states-grid/") + order));
    for (const double rate : {0.0, 0.5, 2.0})
      CHECK_THAT(value(sweep, fmt::format("yield_kg[catch_rate={}]", rate)),
                 near(simulated_yield(rate), 1e-6));
  }
}

TEST_CASE("Steepness is the steepness that was put in") {
  const Results bass_curve = run(fault("02-steepness/bh-0.7"));
  CHECK_THAT(value(bass_curve, "steepness"), near(0.7));
  CHECK_THAT(value(bass_curve, "compensation_ratio"), near(4 * 0.7 / 0.3));
  CHECK_THAT(value(run(fault("02-steepness/sturgeon-0.4")), "steepness"), near(0.4));
  CHECK(value(run(bass,
                  {"experiment={type: yield_curve, catch_rates: [0.5, 1]}", "solver.step=10 days"}),
              "steepness") == 1);
}

TEST_CASE("A crash that was not computed is not called safety") {
  for (const char* name : {"wild", "one-stocked-fish"})
    CHECK_THAT(
        value(run(fault(std::string("03-no-crash/") + name), {"solver.step=10 days"}), "f_crash"),
        within(0.384, 5e-4));
  CHECK_THAT(findings(fault("03-no-crash/one-stocked-fish"), {"solver.step=10 days"}),
             mentions("wild stock cannot replace itself above a catch rate of 0.384"));
  const Settings constant{"experiment={type: yield_curve, catch_rates: [0.5]}",
                          "solver.step=10 days"};
  CHECK_THAT(findings(bass, constant),
             mentions("crashes was not computed, since the scenario holds recruits constant"));
}

TEST_CASE("A stock of 720 cohorts has its MSY") {
  for (const char* name : {"groups-3", "groups-9"}) {
    const Results results = run(fault(std::string("04-over-700-variables/") + name));
    CHECK_THAT(value(results, "msy_kg"), within(4541, 1));
    CHECK_THAT(value(results, "f_msy"), within(0.0202, 1e-4));
    CHECK(value(results, "count(curve.yield_kg[state=steady])") == 4);
  }
}

TEST_CASE(
    "Spawning potential is right after a census, with stocking, and when cohorts are fished out") {
  const double steady =
      value(run(fault("05-spr/census-equilibrium"), {"experiment.type=per_recruit"}), "spr");
  CHECK_THAT(steady, within(0.282, 5e-4));
  const Results census = run(fault("05-spr/census"));
  CHECK_THAT(value(census, "min(years.spr)"), near(steady, 1e-6));
  CHECK_THAT(value(census, "max(years.spr)"), near(steady, 1e-6));
  CHECK(value(run(fault("05-spr/census"), {"species.bass.start.fished=false"}),
              "years.spr[year=1]") > 0.85);

  const Results stocked = run(fault("05-spr/stocked"));
  const double unfished = value(run(fault("05-spr/stocked-unfished")), "spawning_biomass_kg");
  CHECK_THAT(value(stocked, "spr"), near(value(stocked, "spawning_biomass_kg") / unfished, 1e-6));
  CHECK_THAT(value(stocked, "spr"), within(0.153, 5e-4));

  const Settings ruinous{
      "species.bass.fishery={catch_rate: 60, keep: [{from: 457}], hooking_mortality: 0}"};
  const double never_fished =
      value(run(fault("05-spr/census-equilibrium"), {"species.bass.fishery=null"}),
            "spawning_biomass_kg");
  for (const char* type : {"equilibrium", "per_recruit", "simulate"}) {
    const Results results =
        run(fault("05-spr/census-equilibrium"),
            with(ruinous, {"years=15", std::string("experiment.type=") + type}));
    CHECK_THAT(value(results, "spr"),
               near(value(results, "spawning_biomass_kg") / never_fished, 1e-3));
  }
}

TEST_CASE("A census loses no year classes") {
  const auto check_level = [](const Results& results) {
    for (const char* bound : {"min", "max"}) {
      CHECK_THAT(value(results, fmt::format("{}(years.recruits)", bound)), near(1000, 1e-8));
      CHECK_THAT(value(results, fmt::format("{}(years.biomass_kg)", bound)), within(3805, 0.5));
    }
  };
  check_level(run(fault("06-census-missing-year-classes/with-first-class")));
  const std::string after_first = fault("06-census-missing-year-classes/after-first-class");
  check_level(run(after_first));
  check_level(run(after_first, {"species.bass.start.recruits=1000"}));
  check_level(run(after_first, {"species.bass.maturity.age=3"}));
}

TEST_CASE("Stocked fish keep their own size, as a second species would") {
  const Results together = run(fault("07-stocked-fish-averaged/one-species"));
  const Results apart = run(fault("07-stocked-fish-averaged/hatchery-apart"));
  const double unstocked = value(run(fault("07-stocked-fish-averaged/no-stocking")), "yield_kg");
  CHECK_THAT(value(together, "yield_kg") - unstocked, within(322, 0.5));
  CHECK_THAT(value(together, "yield_kg"), near(value(apart, "sum(yield_kg)"), 1e-9));
  CHECK_THAT(value(together, "hatchery_harvested"),
             near(value(apart, "harvested[species=hatchery]"), 1e-9));
  CHECK_THAT(value(together, "origins.weight_g[year=12, origin=hatchery, age=2]"),
             near(value(apart, "ages.weight_g[year=12, species=hatchery, age=2]"), 1e-9));
}

TEST_CASE("Weights under a normal spread are integrals, whatever tables are asked for") {
  const Results spawning = run(fault("08-normal-spread-weights/spawners"));
  CHECK_THAT(value(spawning, "spawning_biomass_kg"), within(138.4, 0.05));
  CHECK_THAT(value(spawning, "eggs"),
             near(20 * 0.5 * 1000 * value(spawning, "spawning_biomass_kg")));
  CHECK_THAT(value(run(fault("08-normal-spread-weights/thinning")), "1000 * thinned_kg / thinned"),
             within(75, 1));
  const double yield = value(run(fault("08-normal-spread-weights/yield")), "yield_kg");
  CHECK_THAT(yield, within(144.4, 0.05));
  CHECK_THAT(value(run(fault("08-normal-spread-weights/yield-with-length-groups")), "yield_kg"),
             near(yield, 1e-10));
  // With no limit, the spread multiplies yield by the mean of (1 + cv z)^b, which is a series in
  // cv.
  const double b = 3.273;
  const double gain = 1 + b * (b - 1) / 2 * 0.04 + b * (b - 1) * (b - 2) * (b - 3) / 8 * 0.0016;
  CHECK_THAT(value(run(fault("08-normal-spread-weights/yield"), {"species.bass.spread.cv=0.2"}),
                   "yield_kg"),
             within(139.2 * gain, 0.1));
}

TEST_CASE("A plus group carries the ages on, and without one the loss is warned of") {
  const std::string short_list = fault("09-no-plus-group/last-10");
  const Results carried = run(fault("09-no-plus-group/last-60"));
  const Results plus = run(short_list, {"species.bass.ages.plus=true"});
  const Results stepped = run(short_list, {"species.bass.ages.plus=true",
                                           "experiment.type=equilibrium", "solver.step=10 days"});
  for (const char* figure : {"f_spr", "f_01"})
    CHECK_THAT(value(plus, figure), near(value(carried, figure), 5e-3));
  for (const Results* results : {&plus, &stepped}) {
    for (const char* figure : {"spr", "yield_kg", "biomass_kg"})
      CHECK_THAT(value(*results, figure), near(value(carried, figure), 5e-3));
    CHECK_THAT(value(*results, "ages.number[age=10]"),
               near(value(carried, "sum(ages.number[age>=10])"), 5e-3));
    CHECK(value(*results, "max(ages.age)") == 10);
    CHECK(value(*results, "aged_out") == 0);
  }
  CHECK_THAT(warnings(short_list), mentions("add `plus: true`"));
  CHECK(warnings(short_list, {"species.bass.ages.plus=false"}).empty());
  CHECK(warnings(fault("09-no-plus-group/last-60")).empty());
}

TEST_CASE("Many growth groups have the long run of the closed form") {
  const std::string groups = fault("10-slow-groups/bass-31-groups");
  const Results stepped = run(groups);
  const Results closed = run(groups, {"experiment.type=per_recruit"});
  for (const char* figure : {"yield_kg", "hooking_deaths", "natural_deaths", "production_kg", "spr",
                             "exploitation_rate"})
    CHECK_THAT(value(stepped, figure), near(value(closed, figure), 1e-8));

  // Beverton and Holt's curve gives R = R0 (4 h spr - (1 - h)) / ((5 h - 1) spr).
  const std::string sturgeon = fault("10-slow-groups/sturgeon-9-groups");
  const double spr = value(run(sturgeon, {"experiment.type=per_recruit"}), "spr");
  CHECK_THAT(value(run(sturgeon), "recruits"), near(1000 * (1.6 * spr - 0.6) / spr, 1e-7));
}

TEST_CASE("A series of recruits that gives way to an unlike law is warned of") {
  const std::string lake = fault("11-recruits-run-out/lake");
  CHECK_THAT(warnings(lake), mentions("runs out after year 5"));
  CHECK_THAT(warnings(lake, {"years=5", "experiment.type=equilibrium"}), mentions("runs out"));
  CHECK_THAT(warnings(lake, {"years=5"}), !mentions("runs out"));
  CHECK_THAT(warnings(lake, {"species.fish.recruitment.number=1e7"}), !mentions("runs out"));
  const auto with_curve = [&](const char* recruits) {
    return findings(lake, {"species.fish.maturity={model: age, age: 2}",
                           fmt::format("species.fish.recruitment={{model: beverton_holt, "
                                       "steepness: 0.8, unfished_recruits: {}, eggs_per_gram: 10}}",
                                       recruits)});
  };
  CHECK_THAT(with_curve("1000"), mentions("runs out after year 5"));
  CHECK_THAT(with_curve("1e7"), !mentions("runs out"));
}

}  // namespace shoal::test
