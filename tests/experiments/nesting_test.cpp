// Experiments within experiments. The lake has one class of 1 kg fish that live a year and die only
// by fishing, so a catch rate F yields R (1 - exp(-F)) kg from R recruits.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string one_class = R"(
years: 3
solver: {step: 10 days}
species:
  fish:
    ages: {first: 1, last: 1, plus: false}
    length_weight: {a: 1e-5, b: 3}
    growth: {model: table, weights: [1000, 1000]}
    mortality: {model: constant, rate: 0}
    recruitment: {model: constant, number: 1000}
    fishery: {catch_rate: 0.5}
)";

const std::string two_efforts = "regulations: {today: {}, doubled: {effort: 2}}";
const std::string comparison = "{type: compare, of: per_recruit, " + two_efforts + "}";

}  // namespace

TEST_CASE("The sensitivity of a comparison is that of each regulation") {
  const Results results =
      run(one_class, {"experiment={type: sensitivity, of: " + comparison +
                      ", parameters: [species.fish.fishery.catch_rate], "
                      "outputs: ['yield_kg[regulation=today]', 'yield_kg[regulation=doubled]']}"});
  const auto elasticity = [](double rate) { return rate / std::expm1(rate); };
  CHECK_THAT(results.at("sensitivity").number(0, column::elasticity), near(elasticity(0.5), 1e-4));
  CHECK_THAT(results.at("sensitivity").number(1, column::elasticity), near(elasticity(1), 1e-4));
}

TEST_CASE("A comparison can be calibrated to the change that a regulation made") {
  // Doubling the effort multiplies yield by 1 + exp(-F).
  const Results results = run(
      one_class, {"experiment={type: calibrate, of: " + comparison +
                  ", parameters: {species.fish.fishery.catch_rate: {from: 0.1, to: 3}}, "
                  "targets: [{quantity: 'yield_kg_change_pct[regulation=doubled]', value: 30}]}"});
  CHECK_THAT(value(results, "parameters.value"), near(-std::log(0.3), 1e-5));
}

TEST_CASE("Each draw has its own random years, which its regulations share") {
  const Settings noisy{"species.fish.recruitment.variation={sd: 0.8}"};
  const std::string draws =
      "replicates: 400, draw: {species.fish.fishery.catch_rate: {model: uniform, from: 0.49999, "
      "to: 0.50001}}";
  const Results results = run(one_class, with(noisy, {"experiment={type: compare, of: simulate, " +
                                                      two_efforts + ", " + draws + "}"}));
  // The middle 90% of a normal is 3.29 standard deviations wide.
  CHECK_THAT(value(results,
                   "ln(intervals.q95[quantity=yield_kg, regulation=today] / "
                   "intervals.q05[quantity=yield_kg, regulation=today])"),
             near(3.29 * 0.8, 0.15));
  for (const char* end : {"q05", "q95"})
    CHECK_THAT(
        value(results,
              fmt::format("intervals.{}[quantity=yield_kg_change_pct, regulation=doubled]", end)),
        near(100 * std::exp(-0.5), 1e-4));
}

TEST_CASE("Without a closed form, a recruit is followed by the engine, and the report says so") {
  // A bag that is never filled changes nothing, but only the engine has bags.
  const Settings plain{"experiment=per_recruit", "solver.step=5 days"};
  const Settings with_bag = with(plain, {"species.bass.fishery.anglers={trips: 1e6, dispersion: 1}",
                                         "species.bass.fishery.bag_limit=1000"});
  const Results closed = run(bass, plain);
  const Results stepped = run(bass, with_bag);
  for (const char* figure : {"yield_kg", "harvested", "hooking_deaths", "spr"})
    CHECK_THAT(value(stepped, figure), near(value(closed, figure), 1e-6));
  CHECK_THAT(findings(bass, with_bag), mentions("no closed form"));
  CHECK_THAT(findings(bass, plain), !mentions("no closed form"));
}

TEST_CASE("One recruit is not set beside a whole lake") {
  CHECK_THAT(refusal(one_class, {"species.fish.maturity={model: age, age: 1}",
                                 "species.fish.recruitment={model: beverton_holt, steepness: 0.7, "
                                 "unfished_recruits: 1000, eggs_per_gram: 50}",
                                 "experiment={type: compare, of: per_recruit, regulations: {now: "
                                 "{}, stocked: {stocking: [{number: 500, age: 1}]}}}"}),
             mentions("one recruit and others the whole lake"));
}

TEST_CASE("Draws that no formula reads are refused") {
  CHECK_THAT(
      refusal(one_class,
              {"experiment={type: sensitivity, parameters: [species.fish.fishery.catch_rate], "
               "outputs: [yield_kg], of: {type: per_recruit, "
               "replicates: 3, draw: {species.fish.mortality.rate: {model: uniform, from: 0.1, to: "
               "0.2}}}}"}),
      mentions("draws under `of` would be ignored"));
}

TEST_CASE("An experiment that has no meaning under another is refused by name") {
  CHECK_THAT(
      refusal(one_class, {"experiment={type: compare, of: census_rates, " + two_efforts + "}"}),
      mentions("census_rates"));
}

}  // namespace shoal::test
