#include "tests/support/testing.hpp"

namespace shoal::test {

TEST_CASE("Each regulation is its own run, and changes are from the first") {
  const Results results =
      run(bass, {"experiment={type: compare, of: per_recruit, regulations: {now: {}, slot: {keep: "
                 "[{to: 12 in}, {from: 16 in}], release: 20%}}}"});
  const double now = value(run(bass), "yield_kg");
  const double slot =
      value(run(bass, {"species.bass.fishery={keep: [{to: 12 in}, {from: 16 in}], release: 20%}"}),
            "yield_kg");
  CHECK_THAT(value(results, "yield_kg[regulation=slot]"), near(slot));
  CHECK_THAT(value(results, "yield_kg_change_pct[regulation=slot]"),
             near(100 * (slot / now - 1), 1e-9));
  CHECK(value(results, "spr_change_pct[regulation=now]") == 0);
}

TEST_CASE("The front holds just the regulations that meet the constraints and are not beaten") {
  const Results results = run(
      bass, {"experiment={type: compare, of: per_recruit, search: {lengths: {from: 10 in, to: 20 "
             "in, step: 2 in}, goals: [yield_kg, harvested, spr], constraints: [spr >= 0.35]}}"});
  const Table& search = results.at("search");
  REQUIRE(search.rows() == 6 + 6 + 15 + 15);
  for (std::size_t row = 0; row < search.rows(); ++row) {
    bool is_beaten = false;
    for (std::size_t other = 0; other < search.rows(); ++other) {
      const auto better = [&](ColumnName goal) {
        return search.number(other, goal) > search.number(row, goal);
      };
      is_beaten |= better("yield_kg") && better("harvested") && better("spr");
    }
    CHECK((search.text(row, "on_front") == "yes") ==
          (search.number(row, "spr") >= 0.35 && !is_beaten));
  }
}

TEST_CASE("Under heavy fishing the best minimum is the critical size") {
  // Growth equals natural death at L = Linf b k / (b k + M).
  const Results results =
      run(bass, {"species.bass.fishery={catch_rate: 200, hooking_mortality: 0}",
                 "experiment={type: compare, of: per_recruit, search: {kinds: [minimum], lengths: "
                 "{from: 380, to: 430, step: 1}, goals: [yield_kg]}}"});
  CHECK_THAT(value(results, "front.lower_mm"), within(592 * 3.273 * 0.2 / (3.273 * 0.2 + 0.3), 1));
}

TEST_CASE("In the shipped example, the best limit is lower when growth answers back") {
  const Results results = run(in_source("config/best-limit.yaml"));
  CHECK(value(results, "front.lower_mm[case_name=food-limited]") <
        value(results, "front.lower_mm[case_name=fixed]") - 25);
}

TEST_CASE("Compared yield curves peak where the closed form does, whatever the effort") {
  const Settings slot{"species.bass.fishery={keep: [{from: 10 in}], effort: 2}"};
  const Results closed_form = run(bass, slot);
  const Results results =
      run(bass, {"experiment={type: compare, of: yield_curve, regulations: {now: {}, low: {keep: "
                 "[{from: 10 in}], effort: 2}}}"});
  CHECK_THAT(value(results, "f_msy[regulation=low]"), near(value(closed_form, "f_max"), 1e-3));
  CHECK(value(results, "msy_kg[regulation=low]") > value(closed_form, "yield_kg"));
}

TEST_CASE("Stocking and thinning are regulations too") {
  const Results results =
      run(bass, {"experiment={type: compare, regulations: {now: {}, stocked: {stocking: {number: "
                 "500, age: 1, day: 1}}, thinned: {thinning: {share: 25%, to_age: 1, day: 1}}}}"});
  // The stocked fish join 1,000 wild ones that have had a day to die in.
  CHECK_THAT(value(results, "yield_kg_change_pct[regulation=stocked]"),
             near(50 * std::exp(0.3 / 365), 1e-6));
  CHECK_THAT(value(results, "yield_kg_change_pct[regulation=thinned]"), near(-25, 1e-6));
}

}  // namespace shoal::test
