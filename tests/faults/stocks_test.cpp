// Made-up stocks with the flaws of real assessments. The twin of each is the same stock without it.

#include "tests/support/fitting.hpp"

namespace shoal::test {
namespace {

FitRun fit_flawed(const std::string& name) {
  return {"stock", in_source("tests/faults/stocks/" + name + ".csv")};
}

}  // namespace

TEST_CASE("Zeros that cannot be true are named, and change neither the answer nor MSY", "[long]") {
  const std::string msy = "msy.msy_kg[growth=fixed]";
  const double clean = value(fit_flawed("stock-clean").results, msy);
  for (const auto& [name, warning] : {std::pair{"03a-stock-zero-year", "every number is 0"},
                                      {"03b-stock-zero-recruits", "far weaker than the rest"}}) {
    const FitRun fit = fit_flawed(name);
    CHECK_THAT(fit.warnings(), mentions(warning));
    CHECK(text(fit.results, "food_limited") == "yes");
    CHECK_THAT(value(fit.results, msy), near(clean, 0.05));
  }
}

TEST_CASE("A change of unit, and sizes that never change, are refused") {
  CHECK_THROWS_WITH(fit_flawed("04a-stock-numbers-jump"), mentions("numbers of 1995"));
  CHECK_THROWS_WITH(fit_flawed("04b-stock-weights-jump"), mentions("sizes of 2003"));
  CHECK_THROWS_WITH(fit_flawed("05c-stock-all-constant"), mentions("was not measured"));
}

TEST_CASE("A constant weight is taken as not measured, so forecasts stay plausible", "[long]") {
  for (const char* name : {"05a-stock-placeholder", "05b-stock-tiny-placeholder"}) {
    const FitRun fit = fit_flawed(name);
    CHECK_THAT(fit.warnings(), mentions("not measurements"));
    CHECK(value(fit.results, "max(forecasts.forecast_g) / max(forecasts.observed_g)") < 2);
  }
}

TEST_CASE("Columns that only look like numbers or death rates do not change the answer", "[long]") {
  for (const char* name : {"06-stock-sample-size", "07-stock-recruitment-over-index",
                           "08-stock-zero-years", "09-stock-sexes-as-rates"}) {
    INFO(name);
    CHECK(text(fit_flawed(name).results, "food_limited") == "yes");
  }
}

TEST_CASE("An effect that rests on one trend says so", "[long]") {
  CHECK_THAT(fit_flawed("15-stock-trend-no-effect").notes(), mentions("on one trend"));
  CHECK_THAT(fit_flawed("stock-clean").notes(), !mentions("on one trend"));
}

}  // namespace shoal::test
