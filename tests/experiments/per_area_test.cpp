// Amounts for each hectare or acre, standing crops, and scales that do not fit.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string pond = R"(
solver: {step: 10 days}
lake: {area: 40 ha}
species:
  bass:
    like: largemouth bass
    recruitment: {number: 2000}
    stocking: [{number: 400, age: 1, day: 100}]
    fishery: {catch_rate: 0.6, keep: [{from: 10 in}], bag_limit: 1, anglers: {trips: 800, dispersion: 1}}
experiment: {type: equilibrium}
)";

const Settings by_hectare{"species.bass.recruitment.number=50/ha",
                          "species.bass.stocking.0.number=10 fish per ha",
                          "species.bass.fishery.anglers.trips=20 trips/ha"};

}  // namespace

TEST_CASE("An amount per area is that amount times the lake's area") {
  const double yield = value(run(pond), "yield_kg");
  CHECK_THAT(value(run(pond, by_hectare), "yield_kg"), near(yield, 1e-9));
  CHECK_THAT(value(run(pond, with(by_hectare, {"lake=null"})), "yield_kg"), near(yield / 40, 1e-6));
  CHECK_THAT(findings(pond, with(by_hectare, {"lake=null"})),
             mentions("totals are for one hectare"));
  CHECK_THAT(findings(pond, by_hectare), mentions("fish/acre)"));
  const Results swept = run(
      pond,
      {"experiment.vary={species.bass.stocking.0.number: {from: 0/ha, to: 10/ha, step: 5/ha}}"});
  CHECK_THAT(value(swept, "yield_kg[case=3]"), near(yield, 1e-9));
  CHECK_THAT(value(run(pond, {"lake.area=10 acres", "species.bass.recruitment.number=200/acre"}),
                   "yield_kg"),
             near(yield, 1e-9));
}

TEST_CASE("A lake with no area has the same one in every case and draw") {
  const Settings unsized = with(by_hectare, {"lake=null"});
  const Results swept =
      run(pond,
          with(unsized,
               {"experiment.vary={species.bass.recruitment.number: [50/ha, 20.234282112/acre]}"}));
  CHECK_THAT(value(swept, "yield_kg[case=2]"), near(value(swept, "yield_kg[case=1]"), 1e-9));
  const Results drawn = run(pond, with(unsized, {"experiment.replicates=2",
                                                 "experiment.draw={species.bass.recruitment.number:"
                                                 " {model: lognormal, median: 50/ha, sd: 0}}"}));
  CHECK_THAT(value(drawn, "intervals.q50[quantity=yield_kg]"),
             near(value(swept, "yield_kg[case=1]"), 1e-9));
}

TEST_CASE("Amounts per area need the area, if others are of the whole lake") {
  CHECK_THAT(refusal(pond, {"lake=null", by_hectare.front()}),
             mentions("800 is for the whole lake"));
  CHECK_THAT(refusal(pond, {"lake={volume: 1e6}", by_hectare.front()}),
             mentions("needs the lake's area"));
  CHECK_THAT(refusal(pond, {"species.bass.recruitment.number=5 kg/ha"}),
             mentions("wrong dimension"));
}

TEST_CASE("The unfished stock has its standing crop, under food limitation and with sexes",
          "[long]") {
  const Settings crop{"species.bass.recruitment.standing_crop=15 kg/ha"};
  const Settings unfished{"species.bass.fishery.catch_rate=0", "species.bass.stocking=null"};
  const std::string males =
      "species.bass.sexes={male: {growth: {linf: 450}, mortality: {rate: 0.6}}}";
  for (const Settings& more : std::vector<Settings>{
           {males},
           {"species.bass.growth.crowding=10%"},
           {males, "species.bass.growth.crowding=10%"},
           {"species.bass.mortality={model: allometric, coefficient: 3, exponent: -0.3}"},
           {"prey={food: {capacity: 1000, depletion: 0.1}}", "species.bass.recruitment.weight=30",
            "species.bass.growth={model: ursin, anabolism: 16, anabolic_exponent: 0.67, "
            "catabolism: 0.85, catabolic_exponent: 1}",
            "species.bass.feeding={coefficient: 0.002, juvenile: food, adult: food}"}}) {
    INFO(more.back());
    CHECK_THAT(value(run(pond, with(with(crop, more), unfished)), "biomass_kg"), near(600, 1e-5));
  }
  const Results first_year = run(pond, {males, "species.bass.start={standing_crop: 10 kg/ha}",
                                        "years=1", "experiment.type=simulate"});
  CHECK_THAT(value(first_year, "biomass_kg"), near(400, 1e-9));
}

TEST_CASE("Recruits that do not fit the trips or the area get a warning") {
  CHECK(warnings(pond).empty());
  CHECK_THAT(warnings(pond, {"species.bass.fishery.anglers.trips=90000"}),
             mentions("do not fit 90,000 trips"));
  CHECK_THAT(warnings(replace_all(pond, "    recruitment: {number: 2000}\n", "")),
             mentions("only a round number"));
  CHECK_THAT(
      warnings(pond, {"species.bass.recruitment.standing_crop=15", "species.bass.fishery=null"}),
      mentions("check its unit"));
}

}  // namespace shoal::test
