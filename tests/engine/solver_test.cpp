#include "engine/kernel/kernel.hpp"
#include "engine/year.hpp"
#include "output/csv_writer.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// With m = 2/3, n = 1 and food that never changes, Ursin's law is von Bertalanffy's: K = k / 3,
/// and the cube root of W tends to C f / k. Here f is a half.
const std::string steady_food = R"(
years: 6
prey: {food: {capacity: 1000, depletion: 0}}
species:
  fish:
    ages: {first: 1, last: 5}
    length_weight: {a: 1.0e-5, b: 3}
    growth: {model: ursin, anabolism: 24, anabolic_exponent: 0.6666666666666667, catabolism: 1.2, catabolic_exponent: 1}
    feeding: {coefficient: 0.0006931471805599453, juvenile: food}
    mortality: {model: constant, rate: 0.3}
    recruitment: {model: constant, number: 1000, weight: 27}
    fishery: {catch_rate: 0.6}
)";

/// The yield of those fish from `start` years after recruitment, in kg: W = (10 - 7 exp(-0.4 t))^3.
double steady_yield(double start) {
  const std::array terms{1000.0, -2100.0, 1470.0, -343.0};
  double total = 0;
  for (int n = 0; n < 4; ++n)
    total += terms[n] * std::exp(-0.4 * n * start) * -std::expm1(-(0.9 + 0.4 * n) * (5 - start)) /
             (0.9 + 0.4 * n);
  return 0.6 * std::exp(-0.3 * start) * total;
}

std::string as_csv(const Table& table) { return csv_rows(table, table.headers()); }

}  // namespace

TEST_CASE("The error of rk4 falls as the fourth power of the step, and euler's as the first") {
  for (const auto& [method, order] : {std::pair{"rk4", 4}, {"euler", 1}}) {
    std::vector<double> errors;
    for (const double days : {5.0, 2.5, 1.25}) {
      errors.push_back(value(run(steady_food, {fmt::format("solver={{method: {}, step: {} days}}",
                                                           method, days)}),
                             "yield_kg") /
                           steady_yield(0) -
                       1);
    }
    CHECK_THAT(std::log2(errors[0] / errors[1]), within(order, 0.15));
    CHECK_THAT(std::log2(errors[1] / errors[2]), within(order, 0.15));
  }
}

TEST_CASE("Euler's method is the plain one, in numbers and weights") {
  double number = 1000;
  double weight = 0.05;
  double yield = 0;
  for (int day = 0; day < 365; ++day) {
    const double fishing = weight >= 1e-5 * std::pow(80, 3) ? 0.6 : 0;
    yield += fishing * number * weight / 365;
    number -= (20 * std::pow(weight, -0.25) / 4 + fishing) * number / 365;
    weight += (12 * std::pow(weight, 2.0 / 3) - 1.2 * weight) / 365;
  }
  const Results results = run(
      steady_food, {"solver.method=euler", "years=2", "species.fish.recruitment.weight=0.05",
                    "species.fish.fishery.keep=[{from: 80}]",
                    "species.fish.mortality={model: allometric, coefficient: 5, exponent: -0.25}"});
  CHECK_THAT(value(results, "ages.weight_g[year=2, age=2]"), near(weight, 1e-11));
  CHECK_THAT(value(results, "ages.number[year=2, age=2]"), near(number, 1e-11));
  CHECK_THAT(value(results, "years.yield_kg[year=1]"), near(yield / 1000, 1e-11));
}

TEST_CASE("Many growth groups pass their limits within a step, as if it had been cut") {
  for (const char* gear : {"{length: 150}", "{logistic: {length_50: 200, length_95: 300}}"}) {
    const Settings crowded{"prey.food.depletion=0.1",
                           "species.fish.spread={model: groups, cv: 0.1, count: 15}",
                           "species.fish.length_groups=[250, 330]",
                           fmt::format("species.fish.fishery={{vulnerable: {}, keep: [{{from: 240, "
                                       "to: 320}}], hooking_mortality: 0.1}}",
                                       gear)};
    const Results corrected = run(steady_food, crowded);
    const Results cut =
        run(steady_food, with(crowded, {"solver={method: dopri5, tolerance: 1e-11}"}));
    for (const char* figure : {"yield_kg", "released", "natural_deaths_kg", "production_kg",
                               "biomass_kg", "lengths.yield_kg[year=6, from_mm=250]"})
      CHECK_THAT(value(corrected, figure), near(value(cut, figure), 1e-6));
  }
}

TEST_CASE("A size limit on food-limited fish is met in mid-step") {
  const double reached = -std::log((10 - std::cbrt(1e-5) * 300) / 7) / 0.4;
  for (const char* method : {"rk4", "dopri5"}) {
    CHECK_THAT(value(run(steady_food, {"species.fish.fishery.keep=[{from: 300}]",
                                       fmt::format("solver.method={}", method)}),
                     "yield_kg"),
               near(steady_yield(reached), 1e-7));
  }
}

TEST_CASE("The three solvers converge on each other") {
  const std::vector<Settings> models{
      {"prey.larval_food.renewal=60", "prey.young_food.renewal=30", "prey.juvenile_food.renewal=20",
       "prey.adult_food.renewal=5"},
      {"species.walleye.maturity={model: logistic, weight: 1200, sd: 200}",
       "species.walleye.fishery.vulnerable=mature"}};
  for (const Settings& model : models) {
    const auto yield = [&](const std::string& solver) {
      Settings settings = model;
      settings.insert(settings.end(), {"years=8", "solver=" + solver});
      return value(run(walleye, settings), "yield_kg");
    };
    const double adaptive = yield("{method: dopri5, tolerance: 1e-11}");
    CHECK_THAT(yield("{method: rk4, step: 0.125 day}"), near(adaptive, 1e-6));
    // Richardson's extrapolation takes out Euler's first-order error.
    const double coarse = yield("{method: euler, step: 0.02 day}");
    const double fine = yield("{method: euler, step: 0.01 day}");
    CHECK_THAT(fine, near(adaptive, 3e-3));
    CHECK_THAT(2 * fine - coarse, near(adaptive, 3e-5));
  }
}

TEST_CASE("Dynamic prey follows the logistic curve") {
  // No fish die, so the pool heads for 1000 - 0.4 x 1000 at the rate 8 x 600 / 1000.
  const Results results = run(steady_food, {"years=1", "prey.food={depletion: 0.4, renewal: 8}",
                                            "species.fish.mortality.rate=0",
                                            "species.fish.fishery=null", "output.daily=true"});
  CHECK_THAT(value(results, "daily_prey.density_mg_m3[day=73]"),
             near(600 / (1 - 0.4 * std::exp(-4.8 * 0.2)), 1e-8));
}

TEST_CASE("A case gives the same bits alone and beside others") {
  const Settings common{"years=6", "species.walleye.length_weight={log10_a: -5.453, b: 3.18}",
                        "species.walleye.fishery={vulnerable: {length: 250}, keep: [{from: 400}]}",
                        "prey.adult_food.renewal=9"};
  for (const char* solver : {"solver.method=rk4", "solver.method=dopri5"}) {
    Settings settings = common;
    settings.emplace_back(solver);
    const Results alone = run(walleye, settings);
    settings.emplace_back(
        "experiment.vary={cases: [{species.walleye.fishery.keep.0.from: 333}, {}, "
        "{species.walleye.recruitment.hatch_day: 140, solver.step: 2 days}, "
        "{species.walleye.fishery.catch_rate: 0}]}");
    const Results together = run(walleye, settings);
    for (const std::string& column : alone.at("summary").headers()) {
      INFO(column);
      CHECK(exact(together.at("summary").number(1, column)) ==
            exact(alone.at("summary").number(0, column)));
    }
  }
}

TEST_CASE("The portable kernel agrees with the one in use") {
  const Lake lake = read_scenario(document(walleye)).lake;
  Trial usual(lake);
  Trial portable(lake);
  for (int each = 0; each < 10; ++each) {
    advance_year({&usual, 1});
    Year year(portable);
    Year* const only = &year;
    shoal_integrate_portable(&only, 1);
    year.close();
  }
  CHECK_THAT(portable.record.stocks[0].ledger.creel.harvested.weight,
             near(usual.record.stocks[0].ledger.creel.harvested.weight, 1e-11));
}

TEST_CASE("Daily output shows the same run, day by day") {
  const Results daily = run(steady_food, {"output.daily=true"});
  CHECK(as_csv(daily.at("years")) == as_csv(run(steady_food).at("years")));
  CHECK(daily.at("daily").rows() == std::size_t{6} * 365);
  CHECK_THAT(value(daily, "daily_ages.weight_g[year=1, day=146, age=1]"),
             near(std::pow(10 - 7 * std::exp(-0.4 * 0.4), 3), 1e-9));
  CHECK_THAT(value(daily, "daily.harvested_so_far[year=1, day=146]"),
             near(1000 * 0.6 / 0.9 * conditional(0.9 * 0.4), 1e-9));
}

TEST_CASE("A step too long for fast prey stops that case alone, and says what to do") {
  const Results results =
      run(walleye, {"years=2", "experiment.vary={prey.adult_food.renewal: [5, 5000, 6]}"});
  CHECK(text(results, "status", 0) == "ok");
  CHECK(text(results, "status", 1) == "failed");
  CHECK(text(results, "status", 2) == "ok");
  CHECK_THAT(text(results, "message", 1), mentions("adult_food") && mentions("walleye") &&
                                              mentions("day 0 of year 1") &&
                                              mentions("solver.step"));
  CHECK(std::isnan(results.at("summary").number(1, "yield_kg")));
  // The remedy works, and prey that fast is prey at its equilibrium.
  CHECK_THAT(
      value(run(walleye, {"years=2", "prey.adult_food.renewal=5000", "solver.method=dopri5"}),
            "yield_kg"),
      near(value(run(walleye, {"years=2"}), "yield_kg"), 1e-4));
}

TEST_CASE("Rates that cannot be followed name the cohort and the day") {
  CHECK_THAT(text(run(walleye, {"species.walleye.fishery.catch_rate=1e7"}), "message"),
             mentions("walleye, age-4 cohort, day 0 of year 1"));
  CHECK_THAT(text(run(walleye, {"solver.step=60 days"}), "message"),
             mentions("age-0 cohort, day 130") && mentions("Shorten solver.step"));
  CHECK_THAT(text(run(annual_fish, {"species.fish.recruitment={alpha: 1e10, beta: 0}"}), "message"),
             mentions("without limit"));
}

TEST_CASE("A cohort that starts under its starvation weight dies, though it has food") {
  const Results results = run(walleye, {"years=1", "species.walleye.start.weights.0=1e-9"});
  CHECK_THAT(text(results, "message"), mentions("the age-1 cohort wasted away on day 0 of year 1"));
}

TEST_CASE("A starving cohort wastes away on the day that its law says") {
  // With no food, W = 27 exp(-1.2 t), which reaches 1 g at t = ln(27) / 1.2 = 2 years and 272.5
  // days.
  const Results results = run(
      steady_food, {"years=3", "prey.food.capacity=0", "species.fish.growth.starvation_weight=1"});
  CHECK(text(results, "message") == "the age-3 cohort wasted away on day 272 of year 3");
}

}  // namespace shoal::test
