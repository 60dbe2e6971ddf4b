/// What saves time must not change an answer.

#include "long_run/follow.hpp"
#include "long_run/variables.hpp"
#include "support/parallel.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

std::string timed_lake(const std::string& name) {
  return in_source("bench/lakes/" + name + ".yaml");
}

std::vector<double> column_of(const Results& results, const Column& column) {
  const Table& summary = results.at("summary");
  std::vector<double> values;
  for (std::size_t row = 0; row < summary.rows(); ++row)
    values.push_back(summary.number(row, column));
  return values;
}

}  // namespace

TEST_CASE("A long run that is first found in rough steps is that of the lake's own steps") {
  const auto [name, settings] = GENERATE(table<std::string, Settings>(
      {{"tipping-trout", {}},
       {"tipping-trout", {"species.trout.fishery.catch_rate=0.7"}},
       // A class ends its year almost on the size limit, with a steady state on each side.
       {"tipping-trout", {"prey.food.depletion=0.013", "species.trout.fishery.catch_rate=0.3"}},
       // The water is lethal for a few days, which fall within one rough step.
       {"warming",
        {"temperature.mean=19.01", "temperature.warming=null", "species.walleye.growth.lethal=30"}},
       {"walleye-anglers", {}},
       {"regime", {"species.walleye.fishery.catch_rate=0.3"}}}));
  CAPTURE(name, settings);
  const StationaryScenario stationary =
      make_stationary(read_scenario(document(timed_lake(name), settings)).lake);
  const std::array starts{InitialCondition{&stationary.lake,
                                           starting_state(stationary.prelude),
                                           {{stationary.prelude, stationary.prelude_years}},
                                           std::vector<InvasionGrowth>(1)}};
  const LongRun quick = *follow(starts, usual_patience).front();
  const LongRun slow = *follow_as_given(starts, usual_patience).front();
  REQUIRE(quick.kind == slow.kind);
  CHECK(distance(stationary.lake, quick.orbit.front(), slow.orbit.front()) < 1e-8);
  CHECK_THAT(std::abs(quick.fixed_point->eigenvalue),
             within(std::abs(slow.fixed_point->eigenvalue), 1e-4));
}

TEST_CASE("Rules that share lanes and an unfished run give the bits that each gives alone") {
  const auto [name, rules] = GENERATE(table<std::string, std::vector<std::string>>(
      {{"walleye-anglers", {"{bag_limit: 3}", "{keep: [{from: 18 in}], trophy: {length: 20 in}}"}},
       {"stunted-bluegill", {"{keep: [{from: 5 in}]}", "{keep: [{from: 5 in, to: 7 in}]}"}},
       {"tipping-trout", {"{catch_rate: 0.2}", "{catch_rate: 0.9, keep: [{from: 150 mm}]}"}}}));
  CAPTURE(name);
  const auto compare = [file = timed_lake(name)](const std::string& regulations) {
    Results results;
    with_threads(1, [&] {
      results = run(
          file, {"experiment=null", "experiment={type: compare, of: equilibrium, regulations: {" +
                                        regulations + "}}"});
    });
    return results;
  };
  const Results together = compare(fmt::format("a: {}, b: {}", rules[0], rules[1]));
  const Results alone = compare("b: " + rules[1]);
  for (const Column& figure : {column::yield_kg, column::spr_conventional, column::eigenvalue})
    CHECK(column_of(together, figure)[1] == column_of(alone, figure)[0]);
}

TEST_CASE("Steps that only keep a grazed pool stable agree with error-controlled ones") {
  const Settings settings{
      "experiment=null", "experiment=simulate", "years=30", "species.prey.fishery.catch_rate=0.4",
      GENERATE(as<std::string>(), "prey.j.capacity=500", "prey.j.capacity=20000")};
  const Results stepped = run(timed_lake("grazed"), settings);
  const Results controlled =
      run(timed_lake("grazed"), with(settings, {"solver={method: dopri5, tolerance: 1e-10}"}));
  for (const char* figure : {"yield_kg", "biomass_kg"})
    CHECK_THAT(value(stepped, figure), near(value(controlled, figure), 1e-4));
}

TEST_CASE("A year of weather is that of its days") {
  const Forcing water{.mean = 12, .amplitude = 9, .peak_day = 205.3, .rise = 2, .rise_years = 2.5};
  for (const int year : {1, 3, 4}) {
    const Forcing::Days days = water.in_year(year);
    for (int day = 0; day < 365; day += 7)
      CHECK_THAT(days[day], within(water.at(year, day), 1e-13));
  }
}

}  // namespace shoal::test
