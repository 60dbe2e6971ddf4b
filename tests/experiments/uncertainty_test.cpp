#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string alpha = "species.fish.recruitment.alpha";

}  // namespace

TEST_CASE("Draws give the quantiles of each figure") {
  // Ricker's stock settles at ln(alpha) / beta, so a lognormal alpha makes it normal: sd 100, about
  // 1000 ln 4.
  const Results results =
      run(annual_fish, {"experiment={type: equilibrium, replicates: 400, draw: {" + alpha +
                        ": {model: lognormal, median: 4, sd: 0.1}}}"});
  CHECK_THAT(value(results, "number"), near(1000 * std::log(4), 1e-8));
  // Three times the sampling error of each quantile.
  CHECK_THAT(value(results, "intervals.q50[quantity=number]"), within(1000 * std::log(4), 19));
  CHECK_THAT(value(results, "intervals.q95[quantity=number]"),
             within(1000 * std::log(4) + 164.5, 32));
}

TEST_CASE("Rows of a posterior are drawn whole, and say how often each rule is best") {
  // The yield is 2 g x ln(alpha) / beta x (1 - exp(-F)), since the fish spawn before they are
  // fished.
  const Scratch scratch;
  scratch.write(
      "posterior.csv",
      "chain," + alpha + ",species.fish.fishery.effort\n1,2,0.2\n1,3,0.4\n2,4,0.6\n2,5,2\n");
  const auto with_draws = [&](const std::string& experiment) {
    return run(scratch.write(
        "lake.yaml",
        annual_fish + "experiment: {draw: {file: posterior.csv}, " + experiment + "}\n"));
  };
  const Results compared = with_draws(
      "type: compare, regulations: {drawn: {catch_rate: 1}, fixed: {catch_rate: 1, effort: 1}}");
  CHECK(value(compared, "best.share_best[goal=yield_kg, regulation=fixed]") == 0.75);
  CHECK(value(compared, "best.share_best[goal=yield_kg, regulation=drawn]") == 0.25);
  CHECK_THAT(value(compared, "draws.yield_kg[replicate=4, regulation=drawn]"),
             near(2 * std::log(5) * -std::expm1(-2), 1e-6));
  const Results curve = with_draws("type: yield_curve, catch_rates: [1, 2]");
  CHECK_THAT(value(curve, "curve_bands.q50[catch_rate=1, quantity=yield_kg]"),
             near(std::log(12) * -std::expm1(-1), 1e-6));
  CHECK(value(with_draws("type: simulate"), "replicates") == 4);
}

TEST_CASE("Replicates with nothing to draw are refused") {
  CHECK_THAT(refusal(annual_fish, {"experiment={type: equilibrium, replicates: 5}"}),
             mentions("nothing to draw"));
  CHECK_THAT(
      refusal(annual_fish, {"experiment={type: equilibrium, draw: [{species.fish.alfa: 1}]}"}),
      mentions("alfa"));
}

}  // namespace shoal::test
