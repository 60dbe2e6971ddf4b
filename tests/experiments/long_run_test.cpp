// The Ricker map's behaviour is known exactly (May 1976). With r = ln(alpha), its fixed point is r
// / beta and its eigenvalue 1 - r. It has period 2 from r = 2, period 4 from 2.526, and is chaotic
// at 3.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

Results ricker_map(double r) {
  return run(annual_fish, {"experiment.type=equilibrium",
                           fmt::format("species.fish.recruitment.alpha={}", std::exp(r))});
}

/// Spawning at midyear under Beverton and Holt's curve. With s = exp(-F/2), R = (alpha s - 1) /
/// (beta s).
const Settings midyear{
    "species.fish.recruitment={model: beverton_holt, alpha: 4, beta: 0.001, eggs_per_gram: 1, "
    "spawning_day: 182.5}",
    "solver.step=1 day"};

const std::string size_mortality = in_source("config/jensen1991/size-mortality.yaml");

}  // namespace

TEST_CASE("A stable fixed point is steady, with its eigenvalue") {
  for (const double r : {0.002, 0.6, 1.5, 1.99}) {
    const Results results = ricker_map(r);
    CHECK(text(results, "state") == "steady");
    CHECK_THAT(value(results, "recruits"), near(1000 * r, 1e-7));
    CHECK_THAT(value(results, "eigenvalue"), within(std::abs(1 - r), 1e-5));
    CHECK_THAT(value(results, "growth_when_rare"), near(std::exp(r), 1e-10));
  }
  CHECK_THAT(value(ricker_map(0.5), "return_years"), near(1 / std::log(2), 1e-5));
}

TEST_CASE("An unstable fixed point is not the answer") {
  for (const auto& [r, period] : {std::pair{2.02, 2}, {2.3, 2}, {2.6, 4}}) {
    const Results results = ricker_map(r);
    CHECK(text(results, "state") == "cycle");
    CHECK(value(results, "period") == period);
    CHECK_THAT(value(results, "eigenvalue"), near(r - 1, 1e-5));
    // ln N changes by r - beta N a year, so over a whole cycle the mean of N is r / beta.
    CHECK_THAT(value(results, "recruits"), near(1000 * r, 1e-6));
    const double high = value(results, "spawners_max");
    CHECK_THAT(value(results, "spawners_min"), near(high * std::exp(r - high / 1000), 1e-5));
  }
}

TEST_CASE("A fluctuation that never repeats gets its mean and range") {
  const Results results = ricker_map(3);
  CHECK(text(results, "state") == "cycle");
  CHECK(text(results, "repeats") == "no");
  CHECK_THAT(value(results, "recruits"), near(3000, 0.01));
  CHECK_THAT(value(results, "spawners_max"), near(1000 * std::exp(2), 0.01));
}

TEST_CASE("A slow decline is extinct, and growth with no limit is unsettled") {
  CHECK(text(ricker_map(-1e-4), "state") == "extinct");
  CHECK(value(ricker_map(-1e-4), "biomass_kg") == 0);
  CHECK(text(run(annual_fish, {"experiment.type=equilibrium",
                               "species.fish.recruitment={alpha: 1.0001, beta: 0}"}),
             "state") == "unsettled");
  CHECK_THAT(text(run(annual_fish, {"experiment.type=equilibrium",
                                    "species.fish.recruitment={alpha: 2, beta: 0}"}),
                  "message"),
             mentions("without limit"));
}

TEST_CASE("A sweep sees each change of state") {
  const Results results =
      run(annual_fish, {"experiment={type: equilibrium, vary: {species.fish.recruitment.alpha: [3, "
                        "0.9, 5, 7, 8, 10, 6]}}"});
  const std::array states{"steady", "extinct", "steady", "steady", "cycle", "cycle", "steady"};
  for (std::size_t each = 0; each < states.size(); ++each)
    CHECK(text(results, "state", each) == states[each]);
}

TEST_CASE("The fixed point of the whole model is where a long run ends") {
  const Results solved = run(size_mortality, {"experiment.type=equilibrium"});
  const Results waited = run(size_mortality, {"years=600"});
  for (const char* figure : {"yield_kg", "eggs", "spawners", "biomass_kg", "spr"})
    CHECK_THAT(value(solved, figure), near(value(waited, figure), 1e-6));
}

TEST_CASE("Growth when rare is the rate at which a scarce stock really grows") {
  const Results scarce = run(size_mortality, {"years=90", "species.walleye.start=null",
                                              "species.walleye.start={recruits: 1e-60, years: 4}",
                                              "species.walleye.recruitment.extinct_below=0"});
  CHECK_THAT(value(run(size_mortality, {"experiment.type=equilibrium"}), "growth_when_rare"),
             near(value(scarce, "(years.eggs[year=90] / years.eggs[year=70]) ^ (1 / 20)"), 1e-3));
}

TEST_CASE("Of two rivals for one food, the one that cannot invade is extinct") {
  const std::string rival =
      "{ages: {first: 1, last: 2}, growth: {model: ursin, anabolism: 10, anabolic_exponent: 0.67, "
      "catabolism: 1, catabolic_exponent: 1}, "
      "feeding: {coefficient: 0.002, juvenile: food, adult: food}, mortality: {model: constant, "
      "rate: 1}, maturity: {model: age, age: 2}, "
      "recruitment: {model: ricker, alpha: 0.3, beta: 0, eggs_per_gram: 1, weight: 5}, start: "
      "{recruits: 50, years: 2}}";
  const Results results = run(
      "prey: {food: {capacity: 1000, depletion: 1}}\n",
      {"species.strong=" + rival, "species.weak=" + rival, "species.weak.recruitment.alpha=0.25",
       "experiment.type=equilibrium", "solver.step=5 days"});
  CHECK(text(results, "state", 0) != "extinct");
  CHECK(text(results, "state", 1) == "extinct");
  CHECK(value(results, "growth_when_rare[species=weak]") < 1);
}

TEST_CASE("A yield curve finds the reference points of its closed form") {
  const auto yield = [](double f) { return 2 * (4 - std::exp(f / 2)) * conditional(f); };
  double best = 0;
  for (int each = 0; each < 270000; ++each)
    best = yield(each * 1e-5) > yield(best) ? each * 1e-5 : best;
  const Results results = run(annual_fish, with(midyear, {"experiment.type=yield_curve"}));
  CHECK_THAT(value(results, "f_msy"), within(best, 3e-4));
  CHECK_THAT(value(results, "msy_kg"), near(yield(best), 1e-7));
  CHECK_THAT(value(results, "b_msy_over_b0"), near((4 - std::exp(best / 2)) / 3, 3e-4));
  CHECK_THAT(value(results, "f_crash"), near(2 * std::log(4), 1e-5));
  CHECK_THAT(value(results, "compensation_ratio"), near(4, 1e-8));
  CHECK_THAT(value(results, "steepness"), near(4.0 / (4 + 4), 1e-4));
  CHECK_THAT(value(results, "curve.beverton_holt_yield_kg[catch_rate=0.5]"),
             near(yield(0.5), 1e-8));
}

TEST_CASE("An optimum at the edge of the range is not found") {
  const Results results =
      run(annual_fish, with(midyear, {"experiment={type: yield_curve, catch_rates: [0.2, 0.4]}"}));
  CHECK(std::isnan(value(results, "msy_kg")));
  CHECK_THAT(text(results, "message"), mentions("MSY not found"));
}

TEST_CASE("With every feedback held, any fishing ends in extinction") {
  const Results results =
      run(size_mortality, {"experiment={type: compensation, catch_rates: [0.001, 0.3]}"});
  for (const std::string held :
       {"growth", "fecundity + mortality", "growth + fecundity + mortality"}) {
    CHECK_THAT(value(results, "held.resilience[held=" + held + "]"), within(0, 1e-5));
    CHECK(value(results, "count(curve.yield_kg[state=extinct, catch_rate>0, held=" + held + "])") ==
          2);
  }
  CHECK_THAT(value(results, "sum(feedbacks.share[feedback!=growth])"), near(1, 1e-5));
}

TEST_CASE("Size gives resilience through fecundity by the ratio of spawners' weights") {
  // Fish spawn on day 0, and death goes by age: nothing else can differ when the stock is rare.
  const std::string file = in_source("config/jensen1991/food-limited.yaml");
  const Settings unfished{"species.walleye.recruitment.spawning_day=0",
                          "species.walleye.fishery.catch_rate=0"};
  const Results crowded = run(file, with(unfished, {"experiment.type=equilibrium"}));
  REQUIRE(text(crowded, "state") == "steady");
  const Results rare =
      run(file, with(unfished, {"years=8", "species.walleye.start=null",
                                "species.walleye.start={recruits: 100, years: 4}"}));
  double if_rare = 0;
  for (int age = 4; age <= 7; ++age) {
    if_rare += value(crowded, fmt::format("ages.number[age={}]", age)) *
               value(rare, fmt::format("ages.weight_g[age={}, year=8]", age));
  }
  const Results results =
      run(file, with(unfished, {"experiment={type: compensation, catch_rates: [0.1]}"}));
  CHECK_THAT(value(results, "feedbacks.resilience[feedback=fecundity]"),
             near(std::log(if_rare / 1000 / value(crowded, "adult_biomass_kg")), 1e-4));
}

TEST_CASE("A simulation can start from the equilibrium before any change") {
  const Results ricker = run(annual_fish, {"years=3", "experiment.start=equilibrium"});
  for (const char* formula : {"min(years.number)", "max(years.number)"})
    CHECK_THAT(value(ricker, formula), near(std::log(4) / 0.001, 1e-6));

  const Results closed_form = run(bass);
  for (const char* experiment :
       {"experiment={type: simulate, start: equilibrium}",
        "experiment={type: simulate, start: equilibrium, replicates: 5}"}) {
    const Results closed_in =
        run(bass, {experiment, "years=4", "species.bass.fishery.changes={year: 2, catch_rate: 0}"});
    CHECK_THAT(value(closed_in, "yield_mean_kg"), near(value(closed_form, "yield_kg") / 4, 1e-5));
    CHECK_THAT(value(closed_in, "harvested_mean"), near(value(closed_form, "harvested") / 4, 1e-5));
    const Results at_once =
        run(bass, {experiment, "years=1", "species.bass.fishery.changes={year: 1, catch_rate: 0}"});
    CHECK_THAT(value(at_once, "number"), near(value(closed_form, "number"), 1e-5));
  }
}

}  // namespace shoal::test
