/// What a call from R or Python adds to a run. scripts/build-bindings installs the packages.

#include <chrono>

#include "bench/harness.hpp"
#include "shoal/shoal.hpp"
#include "support/parallel.hpp"

namespace shoal::bench {
namespace {

constexpr const char* one_year = SHOAL_SOURCE "/config/bass-per-recruit.yaml";
constexpr const char* r_script = SHOAL_SOURCE "/bench/bindings.R";
constexpr const char* python_script = SHOAL_SOURCE "/bench/bindings.py";
constexpr const char* installed = SHOAL_SOURCE "/build/bindings/";

/// The best of 300, as the scripts take it.
double best_milliseconds(const std::function<void()>& work) {
  std::chrono::duration<double, std::milli> best(infinity);
  for (int each = 0; each < 300; ++each) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

void add_language(const std::string& language, const std::vector<std::string>& command) {
  const std::string name = "bindings/" + language;
  add(name, 1, [=](benchmark::State& state) {
    const Plan plan(Plan::load(one_year));
    const Study study = Study::load(one_year);
    while (state.KeepRunning()) {
      const double call = std::stod(output_of(command));
      const double bare = best_milliseconds([&] { with_threads(1, [&] { plan.run(); }); });
      const double library = best_milliseconds([&] { study.run(1); });
      state.counters = {
          {"call", call}, {"over_library", call - library}, {"over_bare", call - bare}};
    }
  });
  report({language + ": a call that sets a value and reads the summary, ms", "", name + ":call"});
  report({"Of that, beyond the same run from C++", "under 2", name + ":over_library"});
  report({"Beyond the run alone, without checking the scenario", "under 2", name + ":over_bare"});
}

}  // namespace

void add_binding_benchmarks() {
  const std::string place = installed;
  add_language("R", {"env", "R_LIBS=" + place + "r", "Rscript", r_script, one_year});
  add_language("Python", {place + "python/bin/python", python_script, one_year});
}

}  // namespace shoal::bench
