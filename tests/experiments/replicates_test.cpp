#include "runner/checksum.hpp"
#include "support/parallel.hpp"
#include "support/sample.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

Settings noisy(const std::string& variation, const Settings& more) {
  Settings settings{"species.fish.recruitment={model: constant, number: 1000}",
                    "species.fish.start=null", "solver.step=1 year",
                    "species.fish.recruitment.variation=" + variation};
  settings.insert(settings.end(), more.begin(), more.end());
  return settings;
}

}  // namespace

TEST_CASE("With no variance, replicates equal the single run") {
  const Results many = run(walleye, {"years=5", "experiment.replicates=19",
                                     "species.walleye.recruitment.variation={sd: 0}"});
  const double yield = value(run(walleye, {"years=5"}), "yield_kg");
  CHECK(value(many, "yield_kg") == yield);
  CHECK(value(many, "bands.q05[quantity=yield_kg, year=5]") == yield);
  CHECK(value(many, "bands.q95[quantity=yield_kg, year=5]") == yield);
}

TEST_CASE("The noise has the stated mean, variance and autocorrelation") {
  const Results results = run(
      annual_fish,
      noisy("{sd: 0.5, autocorrelation: 0.6}", {"years=20000",
                                                "prey={food: {capacity: 1000, depletion: 0, "
                                                "variation: {sd: 0.3, autocorrelation: -0.4}}}"}));
  for (const auto& [table, column, sd, memory] :
       {std::tuple{"years", "recruits", 0.5, 0.6}, {"prey", "mean_mg_m3", 0.3, -0.4}}) {
    std::vector<double> values;
    std::vector<double> logs;
    for (std::size_t row = 0; row < 20000; ++row)
      logs.push_back(
          std::log(values.emplace_back(results.at(table).number(row, std::string_view(column)))));
    const double mean = Sample(logs).mean();
    double lagged = 0;
    for (std::size_t row = 1; row < logs.size(); ++row)
      lagged += (logs[row] - mean) * (logs[row - 1] - mean) / 20000;
    // Each tolerance is about four standard errors.
    CHECK_THAT(Sample(values).mean(), near(1000, 0.03));
    CHECK_THAT(Sample(logs).sd(), near(sd, 0.03));
    CHECK_THAT(lagged / std::pow(Sample(logs).sd(), 2), within(memory, 0.026));
  }
}

TEST_CASE("Quantiles and risks are those of the lognormal") {
  const Results results =
      run(annual_fish,
          noisy("{sd: 1}", {"years=2", "experiment={replicates: 4000, risk: {below: 0.2}}"}));
  const double chance = normal_cdf(std::log(0.2) + 0.5);
  CHECK_THAT(value(results, "bands.q50[quantity=recruits, year=1]"),
             near(1000 * std::exp(-0.5), 0.08));
  CHECK_THAT(value(results, "bands.q95[quantity=recruits, year=2]"),
             near(1000 * std::exp(1.6449 - 0.5), 0.14));
  CHECK_THAT(value(results, "risk"), within(chance, 0.022));
  CHECK_THAT(value(results, "risk_ever"), within(1 - std::pow(1 - chance, 2), 0.028));
}

TEST_CASE("Parameters are drawn from their distributions") {
  const auto quartile = [](const std::string& law) {
    return value(
        run(annual_fish,
            noisy("{sd: 0}",
                  {"years=1",
                   "experiment={replicates: 2000, draw: {species.fish.recruitment.number: " + law +
                       "}}"})),
        "bands.q75[quantity=recruits]");
  };
  CHECK_THAT(quartile("{model: normal, mean: 1000, sd: 100}"), within(1067.4, 12));
  CHECK_THAT(quartile("{model: lognormal, median: 1000, sd: 0.1}"), within(1069.8, 13));
  CHECK_THAT(quartile("{model: uniform, from: 200, to: 600}"), within(500, 16));
}

TEST_CASE("Regulations meet the same years, and a seed gives the same results on any threads") {
  const auto compared = [](int seed, int threads) {
    Results results;
    with_threads(threads, [&] {
      results = run(
          annual_fish,
          noisy(
              "{sd: 0.7}",
              {"years=4",
               fmt::format(
                   "experiment={{type: compare, of: {{type: simulate, replicates: 50, seed: {}}}, "
                   "regulations: {{light: {{catch_rate: 0.1}}, heavy: {{catch_rate: 0.9}}}}}}",
                   seed)}));
    });
    return results;
  };
  CHECK(value(compared(1, 1), "recruits[regulation=light]") ==
        value(compared(1, 1), "recruits[regulation=heavy]"));
  CHECK(checksum(compared(1, 1).pack()) == checksum(compared(1, 3).pack()));
  CHECK(value(compared(1, 1), "recruits[regulation=light]") !=
        value(compared(2, 1), "recruits[regulation=light]"));
}

}  // namespace shoal::test
