// The long run of stocks that cycle, against long simulations of the same lakes.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

std::string cycling(const std::string& name) {
  return in_source("tests/faults/cycles/" + name + ".yaml");
}

}  // namespace

TEST_CASE("A rare predator's growth is taken over its prey's whole cycle", "[long]") {
  const double simulated = value(
      run(cycling("allee-invasion")),
      "(years.number[species=trout, year=400] / years.number[species=trout, year=200])^(1/200)");
  const Results results = run(cycling("allee"));
  CHECK_THAT(value(results, "growth_when_rare[species=trout]"), near(simulated, 0.02));
  CHECK(value(results, "stable_states[species=trout]") == 2);
}

TEST_CASE("A cycle's sizes at age are means by number", "[long]") {
  const Results cycle = run(cycling("cohort-cycle"));
  const Table& ages = cycle.at("ages");
  double grams = 0;
  for (std::size_t row = 0; row < ages.rows(); ++row)
    grams += ages.number(row, column::number) * ages.number(row, column::weight_g);
  CHECK_THAT(grams / 1000, near(value(cycle, "biomass_kg"), 1e-9));
  CHECK_THAT(value(cycle, "ages.length_mm[age=9]"),
             near(value(run(cycling("cohort-cycle"), {"experiment=simulate"}),
                        "max(ages.length_mm[age=9, year>100])"),
                  0.02));
}

}  // namespace shoal::test
