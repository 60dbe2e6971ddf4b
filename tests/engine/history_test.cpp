// Calendar years, a stock's records, and the ways in which fish deplete prey.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string three_classes = R"(
first_year: 1990
years: 4
species:
  fish:
    ages: {first: 1, last: 3, plus: false}
    growth: {model: table, weights: [10, 20, 30, 40]}
    mortality: {model: constant, rate: 0.1}
    recruitment: {model: constant, number: 7}
)";

/// Its rows are out of order, and begin a year before the run.
const std::string records = R"(year,age,number,F,M
1991,2,500,0.5,0.3
1989,1,1,0,0
1990,1,1000,0.1,0.2
1990,2,600,0.4,0.25
1990,3,300,0.6,0.2
1991,1,2000,0.2,0.35
1991,3,100,0.7,0.2
)";

Results run_records(const std::string& rows, const std::string& use) {
  const Scratch scratch;
  scratch.write("stock.csv", rows);
  return run(scratch.write("lake.yaml",
                           three_classes + "    history: {rows: {file: stock.csv}" + use + "}\n"));
}

/// 1,000 fish of 8 g that never die, and grow too slowly to matter. Each has a full ration of 4e-9
/// g a year.
double prey_under(const std::string& pool) {
  const Results results = run(R"(
years: 1
species:
  fish:
    ages: {first: 1, last: 1, plus: false}
    growth: {model: ursin, anabolism: 1e-9, anabolic_exponent: 0.6666666666666666, catabolism: 0, catabolic_exponent: 1}
    feeding: {coefficient: 0.001, juvenile: food}
    mortality: {model: constant, rate: 0}
    recruitment: {model: constant, number: 1000, weight: 8}
)",
                              {"prey.food={capacity: 100, " + pool + "}"});
  return value(results, "prey.lowest_mg_m3");
}

}  // namespace

TEST_CASE("A history gives the census, the recruits, and F and M by year and age") {
  const Results results = run_records(records, "");
  CHECK(value(results, "ages.number[year=1991, age=1]") == 2000);
  CHECK_THAT(value(results, "ages.number[year=1991, age=3]"), near(600 * std::exp(-0.65), 1e-9));
  CHECK_THAT(value(results, "ages.number[year=1992, age=3]"),
             near(1000 * std::exp(-0.3 - 0.8), 1e-9));
  const auto baranov = [](double number, double fishing, double mortality) {
    return number * fishing / (fishing + mortality) * -std::expm1(-fishing - mortality);
  };
  CHECK_THAT(
      value(results, "years.harvested[year=1990]"),
      near(baranov(1000, 0.1, 0.2) + baranov(600, 0.4, 0.25) + baranov(300, 0.6, 0.2), 1e-9));
  // After the records, the scenario's own laws hold.
  CHECK(value(results, "ages.number[year=1992, age=1]") == 7);
  CHECK_THAT(value(results, "ages.number[year=1993, age=2]"), near(7 * std::exp(-0.1), 1e-9));
}

TEST_CASE("Numbers that are taken as given are met, and the ledger says by how many fish") {
  const Results results = run_records(records, ", use: [numbers, F, M]");
  CHECK_THAT(value(results, "ages.number[year=1991, age=2]"), near(500));
  CHECK_THAT(value(results, "years.adjusted[year=1991]"),
             near(600 - 1000 * std::exp(-0.3) - 600 * std::exp(-0.65), 1e-8));
}

TEST_CASE("A history with a gap or a repeat is refused, and says where") {
  CHECK_THROWS_WITH(run_records(replace_all(records, "1991,2,500,0.5,0.3\n", ""), ""),
                    mentions("1991 has no F at age 2"));
  CHECK_THROWS_WITH(run_records(records + "1990,2,1,1,1\n", ""), mentions("also in row 5"));
  CHECK_THROWS_WITH(run_records(records, ", use: [weights]"), mentions("the rows give no weights"));
}

TEST_CASE("A first year changes the names of the years and nothing else") {
  const auto years = [](int first) {
    return run(
        three_classes,
        {fmt::format("first_year={}", first),
         fmt::format(
             "species.fish.fishery={{catch_rate: 0.2, changes: [{{year: {}, catch_rate: 1}}]}}",
             first + 2),
         fmt::format("species.fish.stocking=[{{year: {}, age: 1, number: 50}}]", first + 1)});
  };
  const Results counted = years(1);
  const Results dated = years(2001);
  for (int year = 1; year <= 4; ++year)
    CHECK(value(dated, fmt::format("years.yield_kg[year={}]", 2000 + year)) ==
          value(counted, fmt::format("years.yield_kg[year={}]", year)));
  CHECK(value(dated, "years.stocked[year=2002]") == 50);
}

TEST_CASE("Prey falls with heads, biomass or ration, by either law") {
  CHECK_THAT(prey_under("depletion: 0.03"), near(70, 1e-8));
  CHECK_THAT(prey_under("depletion: 5, depleted_by: biomass"), near(60, 1e-8));
  CHECK_THAT(prey_under("depletion: 5e9, depleted_by: ration"), near(80, 1e-8));
  CHECK(prey_under("depletion: 0.3") == 0);
  CHECK_THAT(prey_under("depletion: 0.3, law: chemostat"), near(25, 1e-8));
  CHECK_THAT(prey_under("depletion: 0.3, law: chemostat, exponent: 0.5"), near(50, 1e-8));
  // From 100 towards 25, at a rate of 4 r.
  CHECK_THAT(prey_under("depletion: 0.3, law: chemostat, renewal: 0.5"),
             near(25 + 75 * std::exp(-2), 1e-6));
}

}  // namespace shoal::test
