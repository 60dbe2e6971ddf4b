/// Fitting energy budgets and a stock's history, and calibrating.

#include <fmt/format.h>

#include <filesystem>
#include <fstream>

#include "bench/harness.hpp"
#include "tests/support/simulated_stock.hpp"

namespace shoal::bench {
namespace {

void add_stock_fit(int years) {
  add(fmt::format("fit_stock/{}", years), 3, [=](benchmark::State& state) {
    const std::string file = scratch_path("stock.csv");
    const std::string out = scratch_path("fit");
    std::ofstream(file) << test::SimulatedStock{.effect = 0.15, .years = years, .ages = 12}.csv(1);
    while (state.KeepRunning())
      output_of({"taskset", "--cpu-list", "0", SHOAL_PROGRAM, "fit", "stock", file, "--out", out});
    std::filesystem::remove_all(out);
    std::filesystem::remove(file);
  });
}

}  // namespace

void add_fit_benchmarks() {
  for (const std::string method : {"euler", "rk4"}) {
    add_in_memory(
        "energy_budget/" + method, 3, SHOAL_SOURCE "/config/walleye-energy.yaml",
        {"solver.method=" + method,
         "experiment.vary={experiment.final_weight: {from: 850, to: 1500, count: 1000}}"});
    report({"A one-year fit of p, in a sweep, by " + method + ": ms",
            method == "euler" ? "under 0.5" : "", "energy_budget/" + method});
  }
  for (const std::string crowding : {"0", "null"}) {
    add("advise/crowding=" + crowding, 3, [=](benchmark::State& state) {
      const std::string survey = SHOAL_SOURCE "/docs/survey.csv";
      const std::string out = scratch_path("advice");
      while (state.KeepRunning())
        output_of({SHOAL_PROGRAM,
                   "advise",
                   survey,
                   "--species",
                   "largemouth bass",
                   "--date",
                   "Apr 15",
                   "--caught-from",
                   "8 in",
                   "--now",
                   "none",
                   "--try",
                   "min 12 in",
                   "--try",
                   "min 14 in",
                   "--set",
                   "species.largemouth_bass.growth.crowding=" + crowding,
                   "--threads",
                   "1",
                   "--out",
                   out});
      std::filesystem::remove_all(out);
    });
  }
  report({"Advice on two rules, with fixed growth: seconds", "2", "advise/crowding=0"});
  report({"The same, with crowding drawn", "15", "advise/crowding=null"});
  add_stock_fit(60);
  add_stock_fit(240);
  report({"fit stock, 60 years of 12 ages, on one thread: seconds", "under 2", "fit_stock/60"});
  report({"The same, with four times the years: times the time", "at most 4", "fit_stock/240",
          "fit_stock/60"});
  for (const std::string example :
       {"fit-to-survey", "jensen1991/calibrate-fixed-growth", "jensen1991/calibrate"}) {
    const std::string name = "calibrate/" + example;
    add_process(name, 1, SHOAL_SOURCE "/config/" + example + ".yaml", {});
    report({example + ": baseline runs", "", name, "baseline"});
    report({"Its misfit", "", name + ":misfit"});
  }
}

}  // namespace shoal::bench
