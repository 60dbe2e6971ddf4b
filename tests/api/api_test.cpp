// The public headers. tests/consumer uses those of release 1.0, and bindings/ tests the rest again.

#include <thread>

#include "shoal/shoal.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

using Kind = Value::Kind;

Value named(std::string key, Value value) {
  value.key = std::move(key);
  return value;
}

Value column_of(std::string name, const std::vector<double>& numbers) {
  Value column{.kind = Kind::list, .key = std::move(name)};
  for (const double number : numbers) column.items.push_back({Kind::number, number});
  return column;
}

/// 1,000 fish that weigh 1 kg all year and do not die naturally.
Study thousand_carp() {
  return Study::parse(R"(
species:
  carp:
    ages: {first: 1, last: 1, plus: false}
    growth: {model: table, weights: [1000, 1000]}
    mortality: {model: constant, rate: 0}
    recruitment: {model: constant, number: 1000}
    fishery: {catch_rate: 1}
experiment: {type: per_recruit})");
}

}  // namespace

TEST_CASE("A data frame gives cases, and whole columns come back with their units") {
  const std::string path = "species.carp.fishery.release";
  const Value cases{.kind = Kind::data_frame, .items = {column_of(path, {0.125, 0.5})}};
  const Report report =
      thousand_carp()
          .set_all({.kind = Kind::block, .items = {named("experiment.vary.cases", cases)}})
          .report();
  const ResultTable summary = report.tables().at("summary");
  CHECK_THAT(summary.numbers("yield_kg").at(0), near(1000 * (1 - std::exp(-0.875))));
  CHECK(summary.texts(path) == std::vector<std::string>{"0.125", "0.5"});
  CHECK(summary.is_text("message"));
  CHECK_FALSE(summary.is_text("yield_kg"));
  CHECK(summary.unit("yield_kg") == "kg per year");
  CHECK(summary.unit(path) == "0 to 1");
  CHECK_THROWS_AS(summary.numbers("yield"), std::out_of_range);
  CHECK_THAT(report.text(), mentions("the greatest yield of carp is 583 kg"));
  CHECK(report.plots().front().data.rows() == 2);
}

TEST_CASE("Settings that are refused leave a study as it was") {
  Study study = thousand_carp();
  const Value two{Kind::number, 2};
  CHECK_THROWS_AS(study.set_all({.kind = Kind::block,
                                 .items = {named("species.carp.fishery.catch_rate", two),
                                           named("species.carp.fishry", two)}}),
                  InputError);
  CHECK_THAT(study.run().at("summary").number(0, "yield_kg"), near(1000 * (1 - std::exp(-1))));
}

TEST_CASE("Progress is told on the caller's thread, and what it throws stops all threads") {
  struct Enough {};
  Study study = thousand_carp();
  study.set("years", 10'000).set("experiment", "simulate");
  study.set("experiment.vary", "{species.carp.fishery.catch_rate: {from: 0, to: 1, count: 9999}}");
  const std::thread::id caller = std::this_thread::get_id();
  const auto progress = [&](double share) {
    CHECK(std::this_thread::get_id() == caller);
    if (share > 0) throw Enough{};
  };
  CHECK_THROWS_AS(study.report({0, progress}), Enough);
}

TEST_CASE("A fit takes a data frame, and the command's flags") {
  const Value counts{
      .kind = Kind::data_frame,
      .items = {column_of("age", {1, 2, 3, 4}), column_of("count", {800, 400, 200, 100})}};
  const Value options{.kind = Kind::block, .items = {named("fishing_rate", {Kind::number, 0.2})}};
  const Report report = fit("mortality", counts, options);
  CHECK_THAT(report.tables().at("estimates").number(0, "value"), near(std::log(2)));
  CHECK_THAT(report.files().at("fit.yaml"), mentions("rate: 0.493147"));
  CHECK_THROWS_WITH(
      fit("mortality", counts,
          {.kind = Kind::block, .items = {named("fishing_rate", {Kind::number, -1})}}),
      mentions("--fishing-rate"));
}

}  // namespace shoal::test
