#include "data/csv.hpp"
#include "models/growth/von_bertalanffy.hpp"
#include "models/yield/ricker.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string plain_fish = R"(
species:
  fish:
    ages: {first: 0, last: 199}
    growth: {model: von_bertalanffy, winf: 1000, k: 0.3}
    mortality: {model: constant, rate: 0.2}
    recruitment: {model: constant, number: 1}
    fishery: {catch_rate: 0.4}
experiment: {type: per_recruit}
)";

/// Beverton and Holt's yield for that fish, in g, from birth and for ever.
double plain_yield(double f) {
  return 1000 * f * (1 / (f + 0.2) - 3 / (f + 0.5) + 3 / (f + 0.8) - 1 / (f + 1.1));
}

double simpson(const Stretch& stretch) {
  constexpr int panels = 20000;
  double total = 0;
  for (int each = 0; each <= panels; ++each) {
    const double time = stretch.years * each / panels;
    total += (each % panels == 0 ? 1 : 2 + 2 * (each % 2)) * std::exp(-stretch.death_rate * time) *
             stretch.weight_after(time);
  }
  return total * stretch.years / panels / 3;
}

/// Calls `check` with a reader of each row of a peer's output.
template <class Check>
void for_each_row(const std::string& name, const Check& check) {
  const std::string path = shared_file("peers/outputs/" + name);
  if (path.empty()) return;
  const Csv csv = Csv::read(path);
  REQUIRE(csv.rows().size() >= 40);
  for (const Csv::Row& row : csv.rows()) {
    INFO("row " << row.line);
    check([&](const char* column) { return row.cells[csv.column(column)]; });
  }
}

/// rFAMS counts its recruits at age 0, and stops at exact age tmax.
template <class Cell>
Results run_like_rfams(const Cell& cell, const std::string& fishery) {
  return run(fmt::format(R"(
species:
  fish:
    ages: {{first: 0, last: {}}}
    length_weight: {{log10_a: {}, b: {}}}
    growth: {{model: von_bertalanffy, linf: {}, k: {}, t0: {}}}
    mortality: {{model: constant, annual: {}}}
    recruitment: {{model: constant, number: {}}}
    fishery: {}
experiment: {{type: per_recruit}})",
                         std::stoi(cell("tmax")) - 1, cell("LWalpha"), cell("LWbeta"), cell("Linf"),
                         cell("K"), cell("t0"), cell("cm"), cell("N0"), fishery));
}

/// Its option matchRicker scales the yield alone.
template <class Cell>
double rfams_yield_kg(const Cell& cell, const char* column) {
  return std::stod(cell(column)) / 1000 /
         std::exp(std::stod(cell("matchRicker")) * instantaneous(std::stod(cell("cm"))) *
                  std::stod(cell("t0")));
}

}  // namespace

TEST_CASE("The biomass integral equals Simpson's rule on every kind of path") {
  Dice dice(1);
  for (int trial = 0; trial < 90; ++trial) {
    const std::array paths{
        VonBertalanffyGrowth{900, dice.between(0.03, 1), -0.2, dice.between(2.5, 3.5)}.path_from(
            dice.between(0, 20)),
        GrowthPath<>::exponential(20, dice.between(10, 90)),
        GrowthPath<>::linear(20, dice.between(20, 90), 3.2)};
    const Stretch stretch{paths[trial % 3], dice.between(0, 0.5), trial % 5 == 0 ? 1e-3 : 1,
                          trial % 7 == 0 ? 0 : dice.between(0, 12), dice.between(0.01, 0.5)};
    CHECK_THAT(gram_years(stretch), near(simpson(stretch), 1e-9));
  }
}

TEST_CASE("Ricker's arithmetic mean is (x/2) coth(x/2) times the exact one") {
  const Stretch stretch{GrowthPath<>::exponential(10, 10 * std::exp(0.5)), 0, 1, 1.5, 1};
  CHECK_THAT(interval(stretch, Mean::arithmetic).exposure.weight /
                 interval(stretch, Mean::exact).exposure.weight,
             near(0.5 / std::tanh(0.5)));
}

TEST_CASE("Reference points meet their definitions on Beverton and Holt's curve") {
  const Results results = run(plain_fish);
  const auto slope = [](double f) {
    return (plain_yield(f + 1e-6) - plain_yield(f - 1e-6)) / 2e-6;
  };
  CHECK_THAT(value(results, "yield_per_recruit_g"), near(plain_yield(0.4), 1e-10));
  CHECK_THAT(slope(value(results, "f_max")) / slope(0), within(0, 1e-6));
  CHECK_THAT(slope(value(results, "f_01")) / slope(0), near(0.1, 1e-5));
  CHECK_THAT(value(results, "critical_age"), near(std::log(1 + 3 * 0.3 / 0.2) / 0.3, 1e-9));
  CHECK_THAT(value(results, "annual_catch"), near(1 - std::exp(-0.4)));
}

TEST_CASE("Spawning potential of fish of one weight is a ratio of geometric series") {
  const Results results = run(
      annual_fish,
      {"species.fish.ages.last=200", "species.fish.growth={model: von_bertalanffy, winf: 2, k: 90}",
       "species.fish.start=null", "species.fish.mortality.rate=0.3",
       "species.fish.fishery.catch_rate=0.2", "experiment={type: per_recruit, target_spr: 0.4}"});
  CHECK_THAT(value(results, "spr"), near(conditional(0.3) / conditional(0.5), 1e-10));
  CHECK_THAT(value(results, "f_spr"), near(instantaneous(conditional(0.3) / 0.4) - 0.3, 1e-8));
}

TEST_CASE("The mean length of the catch is the mean of its lengths") {
  // From birth and for ever, it is Linf k / (Z + k).
  const Results results = run(
      plain_fish, {"species.fish.growth.linf=500", "species.fish.length_weight={a: 5e-6, b: 3.2}"});
  CHECK_THAT(value(results, "mean_length_mm"), near(500 * 0.3 / 0.9, 1e-10));
}

TEST_CASE("A limit that no fish reaches gives no harvest, and a warning") {
  for (const char* type : {"per_recruit", "simulate", "equilibrium"}) {
    const Settings settings{"species.bass.fishery.keep=[{from: 600}]",
                            fmt::format("experiment.type={}", type), "years=20"};
    CHECK(value(run(bass, settings), "harvested + yield_kg") == 0);
    CHECK_THAT(warnings(bass, settings), mentions("above linf"));
  }
}

TEST_CASE("Yields under a minimum length are those of rFAMS") {
  for_each_row("rfams_minll.csv", [](const auto& cell) {
    const Results results = run_like_rfams(
        cell, fmt::format("{{annual_catch: {}, keep: [{{from: {}}}]}}", cell("cf"), cell("minLL")));
    CHECK_THAT(value(results, "yield_kg"), near(rfams_yield_kg(cell, "yield"), 1e-7));
  });
}

TEST_CASE("Yields and harvests under slots are those of rFAMS") {
  for_each_row("rfams_slot.csv", [](const auto& cell) {
    const auto release = [&](const char* column) {
      return 1 - instantaneous(std::stod(cell(column))) / 2;
    };
    const Results results = run_like_rfams(
        cell,
        fmt::format("{{catch_rate: 2, vulnerable: {{length: {0}}}, keep: [{{to: {1}, release: "
                    "{3}}}, {{from: {1}, to: {2}, release: {4}}}, {{from: {2}, release: {5}}}]}}",
                    cell("recruitmentTL"), cell("lowerSL"), cell("upperSL"), release("cfUnder"),
                    release("cfIn"), release("cfOver")));
    CHECK_THAT(value(results, "yield_kg"), near(rfams_yield_kg(cell, "yieldTotal"), 1e-7));
    CHECK_THAT(value(results, "harvested"), near(std::stod(cell("nharvTotal")), 1e-7));
  });
}

TEST_CASE("Yield per recruit by age is that of fishmethods") {
  for_each_row("fishmethods_ypr.csv", [](const auto& cell) {
    const std::vector<std::string> ages = split(cell("age"), ';');
    const int last = std::stoi(cell("plus") == "1" ? cell("oldest") : ages.back());
    const auto list = [&](const char* column) {  // a plus group repeats the last age
      std::vector<std::string> values = split(cell(column), ';');
      values.resize(last - std::stoi(ages.front()) + 1, std::string(values.back()));
      return join(values);
    };
    const Results results =
        run(fmt::format(R"(
species:
  fish:
    ages: {{first: {}, last: {}}}
    growth: {{model: table, jumps: 1, weights: [{}]}}
    mortality: {{model: by_age, rates: [{}]}}
    recruitment: {{model: constant, number: 1}}
    fishery: {{catch_rate: {}, vulnerable: {{by_age: [{}]}}}}
experiment: {{type: per_recruit}})",
                        ages.front(), last, list("wgt"), list("M"), cell("F"), list("partial")));
    CHECK_THAT(value(results, "yield_per_recruit_g"), near(std::stod(cell("YPR")), 1e-7));
  });
}

}  // namespace shoal::test
