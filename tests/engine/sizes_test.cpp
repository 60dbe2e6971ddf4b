// Hatchery sizes, plus groups and condition, against values worked from their laws.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// With no food and n = 1, weight falls as exp(-t). Fish spawn at midyear.
const std::string fasting_fish = R"(
years: 1
prey: {food: {capacity: 0, depletion: 0}}
species:
  fish:
    ages: {first: 1, last: 3, plus: false}
    length_weight: {a: 1.0e-5, b: 3}
    growth: {model: ursin, anabolism: 10, anabolic_exponent: 0.67, catabolism: 1, catabolic_exponent: 1}
    feeding: {coefficient: 0.001, juvenile: food, adult: food}
    mortality: {model: constant, rate: 0.2}
    maturity: {model: age, age: 1}
    recruitment: {model: constant, number: 1000, weight: 10, eggs_per_gram: 2, spawning_day: 182.5}
    fishery: {catch_rate: 0.3, keep: [{from: 90}]}
)";

const Settings with_condition{
    "species.fish.condition={healthy_above: 80%, wasted_below: 50%, mortality: 2}"};

/// The integral of stress up to a time at which relative weight, exp(-t), is still above a half.
double stress_years(double time) {
  const double onset = -std::log(0.8);
  return (0.8 * (time - onset) - (0.8 - std::exp(-time))) / 0.3;
}

}  // namespace

TEST_CASE("With condition, a fasting fish keeps its length, dies faster and lays fewer eggs") {
  const Results results = run(fasting_fish, with(with_condition, {"years=2"}));
  CHECK_THAT(value(results, "ages.length_mm[year=2, age=2]"), near(100));
  CHECK_THAT(value(results, "ages.weight_g[year=2, age=2]"), near(10 / std::numbers::e, 1e-7));
  // It stays legal all year.
  const double starvation = 2 * (stress_years(std::log(2)) + 1 - std::log(2));
  CHECK_THAT(value(results, "ages.number[year=2, age=2]"),
             near(1000 * std::exp(-0.5 - starvation), 1e-5));
  const double spawners = 1000 * std::exp(-0.25 - 2 * stress_years(0.5));
  const double health = (std::exp(-0.5) - 0.5) / 0.3;
  CHECK_THAT(value(results, "years.eggs[year=1]"),
             near(spawners * 10 * std::exp(-0.5) * health, 1e-5));
}

TEST_CASE("Without condition, a fasting fish gets shorter, and that is warned of") {
  CHECK_THAT(value(run(fasting_fish, {"years=2"}), "ages.length_mm[year=2, age=2]"),
             near(100 * std::exp(-1.0 / 3), 1e-7));
  CHECK_THAT(findings(fasting_fish), mentions("fish of age 1 have wasted to 37%"));
  CHECK_THAT(findings(fasting_fish, {"experiment.type=equilibrium"}),
             mentions("fish of age 3 have wasted to 5%"));
  CHECK_THAT(findings(fasting_fish, with_condition), !mentions("wasted"));
  CHECK_THAT(refusal(bass, {"species.bass.condition={mortality: 1}"}),
             mentions("growth is prescribed"));
}

TEST_CASE("Fish stocked under prescribed growth follow the curve from their own size") {
  const Settings stocked{"experiment.type=equilibrium", "solver.step=10 days",
                         "species.bass.stocking=[{number: 100, age: 1, length: 300, day: 73}]"};
  const Results results = run(bass, stocked);
  CHECK_THAT(value(results, "origins.length_mm[origin=hatchery, age=2]"),
             near(592 - 292 * std::exp(-0.2 * 0.8), 1e-9));
  CHECK_THAT(value(results, "origins.length_mm[origin=wild, age=2]"),
             near(592 * conditional(0.2 * 2.3), 1e-9));
  CHECK_THAT(value(results, "stocked_kg"),
             near(0.1 * std::pow(10, -5.528) * std::pow(300, 3.273), 1e-9));
  CHECK_THAT(refusal(bass, with(stocked, {"species.bass.stocking.0.length=600"})),
             mentions("follow the growth curve"));

  const Results tabled =
      run(annual_fish, {"years=2", "species.fish.ages.last=3", "species.fish.start=null",
                        "species.fish.growth={weights: [10, 40, 90, 160]}",
                        "species.fish.stocking=[{number: 5, age: 1, weight: 40}]"});
  CHECK_THAT(value(tabled, "origins.weight_g[year=2, origin=hatchery, age=2]"), near(90, 1e-9));
}

TEST_CASE("A plus group's lists carry their last values on") {
  // From 1000 g at age 2, weight rises at 0.1 and number falls at 0.5 for ever.
  const std::string tabled = R"(
species:
  fish:
    ages: {first: 1, last: 2, plus: true}
    growth: {model: table, first_weight: 1000, rates: [0, 0.1]}
    mortality: {model: by_age, rates: [0, 0.5]}
    recruitment: {model: constant, number: 1}
solver: {step: 30 days}
)";
  for (const char* type : {"experiment.type=per_recruit", "experiment.type=equilibrium"})
    CHECK_THAT(value(run(tabled, {type}), "biomass_kg"), near(1 + 1 / conditional(0.4), 1e-4));
  const Results census = run(
      tabled,
      {"years=6", fmt::format("species.fish.start={{numbers: [1, {}]}}", 1 / conditional(0.5))});
  for (const char* bound : {"min(years.biomass_kg)", "max(years.biomass_kg)"})
    CHECK_THAT(value(census, bound), near(1 + 1 / conditional(0.4), 1e-4));
  CHECK_THAT(refusal(tabled, {"species.fish.mortality.rates=[0, 0.1]"}),
             mentions("would never die out"));
}

TEST_CASE("A normal spread's weights are those of Simpson's rule") {
  const NormalLengths<> lengths{300, 45};
  const auto by_simpson = [&](double from, double to) {
    constexpr int panels = 2000;
    double total = 0;
    for (int each = 0; each <= panels; ++each) {
      const double length = std::lerp(from, to, static_cast<double>(each) / panels);
      total += (each % panels == 0 ? 1 : 2 + 2 * (each % 2)) * std::pow(length / 300, 3.273) *
               normal_pdf((length - 300) / 45) / 45;
    }
    return total * (to - from) / panels / 3;
  };
  const auto below = [&](double length) { return lengths.weight_of(lengths.below(length), 3.273); };
  CHECK_THAT(below(380) - below(240), near(by_simpson(240, 380), 1e-8));
  CHECK_THAT(below(200), near(by_simpson(0, 200), 1e-5));
  CHECK_THAT(NormalLengths<>::mean_weight_ratio(0.15, 3.273), near(by_simpson(0, 750), 1e-7));
}

TEST_CASE("Lorenzen's mortality gives the survival of its closed form") {
  // With L = Linf (1 - exp(-k a)), the integral of 1 / L over age is ln(exp(k a) - 1) / (k Linf).
  const std::string lake = R"(
years: 7
species:
  fish:
    ages: {first: 1, last: 6, plus: false}
    length_weight: {a: 5e-6, b: 3.2}
    growth: {model: von_bertalanffy, linf: 500, k: 0.3}
    mortality: {model: lorenzen, rate: 0.25, length: 400}
    recruitment: {model: constant, number: 1000}
)";
  const double survival =
      std::pow(std::expm1(0.3 * 6) / std::expm1(0.3 * 1), -0.25 * 400 / (0.3 * 500));
  for (const Settings& spread :
       {Settings{}, Settings{"species.fish.spread={model: normal, cv: 0.15}"}})
    CHECK_THAT(value(run(lake, spread), "ages.number[year=7, age=6]"), near(1000 * survival, 1e-9));
}

}  // namespace shoal::test
