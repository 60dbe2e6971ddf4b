#include "bench/harness.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <map>

#include "data/csv.hpp"
#include "engine/engine.hpp"
#include "output/chart.hpp"
#include "runner/file.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace shoal::bench {
namespace {

std::vector<Ratio>& ratios() {
  static std::vector<Ratio> all;
  return all;
}

/// Keeps the least of each figure over the repetitions, which is the one least disturbed.
class Collector : public benchmark::ConsoleReporter {
 public:
  Collector() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const std::string& name = run.run_name.function_name;
      keep(name, run.real_accumulated_time / static_cast<double>(run.iterations));
      for (const auto& [counter, value] : run.counters)
        keep(fmt::format("{}:{}", name, counter), value);
      if (run.repetition_index <= 0) ConsoleReporter::ReportRuns({run});
    }
  }

  double figure(const std::string& name) const {
    return name.empty() ? 1 : (figures_.contains(name) ? figures_.at(name) : unknown);
  }

 private:
  void keep(const std::string& name, double value) {
    figures_[name] = std::fmin(figure(name), value);
  }

  std::map<std::string, double> figures_;
};

void add_run(const std::string& name, int repetitions, std::vector<std::string> command,
             const Settings& settings) {
  const std::filesystem::path out = scratch_path("results");
  command.insert(command.end(), {"--quiet", "--out", out.string()});
  for (const std::string& setting : settings) command.insert(command.end(), {"--set", setting});
  add(name, repetitions, [=](benchmark::State& state) {
    double megabytes = 0;
    while (state.KeepRunning()) output_of(command, &megabytes);
    state.counters["MB"] = megabytes;
    if (std::filesystem::exists(out / "searches.csv")) {
      const Csv summary = Csv::read((out / "summary.csv").string());
      state.counters["misfit"] =
          summary.number(summary.rows().front(), summary.column("misfit")).value_or(unknown);
    }
    std::filesystem::remove_all(out);
  });
}

}  // namespace

std::string scratch_path(std::string_view name) {
  return (std::filesystem::temp_directory_path() / fmt::format("shoal-bench-{}-{}", getpid(), name))
      .string();
}

// Google Benchmark keeps what RegisterBenchmark allocates. The analyser reports it as a leak in
// that library's header, where NOLINT cannot be written.
#ifndef __clang_analyzer__
void add(const std::string& name, int repetitions, std::function<void(benchmark::State&)> body) {
  benchmark::RegisterBenchmark(name.c_str(), std::move(body))
      ->Iterations(1)
      ->Repetitions(repetitions)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}
#endif

void add_in_memory(const std::string& name, int repetitions, const std::string& file,
                   const Settings& settings) {
  add(name, repetitions, [=](benchmark::State& state) {
    const Plan plan(Plan::load(file, settings));
    while (state.KeepRunning()) with_threads(1, [&] { benchmark::DoNotOptimize(plan.run()); });
  });
}

void add_process(const std::string& name, int repetitions, const std::string& file,
                 const Settings& settings, int threads, const std::string& kernel) {
  add_run(name, repetitions,
          {"env", "SHOAL_KERNEL=" + kernel, SHOAL_PROGRAM, "run", file, "--threads",
           std::to_string(threads)},
          settings);
}

void add_release_process(const std::string& name, int repetitions, const std::string& release,
                         const std::string& file, const Settings& settings) {
  add_run(
      name, repetitions,
      {SHOAL_SOURCE "/build/release-" + release + "/build/shoal", "run", file, "--threads", "1"},
      settings);
}

std::string output_of(const std::vector<std::string>& command, double* peak_megabytes) {
  // A child's peak counts the memory of the process that it was forked from, so GNU time, which is
  // small, stands between.
  const std::string peak_file = scratch_path("peak");
  std::string line = "exec /usr/bin/time -f %M -o " + shell_quote(peak_file);
  for (const std::string& word : command) line += " " + shell_quote(word);
  std::FILE* pipe = popen(line.c_str(), "r");
  std::string text;
  for (int c = 0; pipe != nullptr && (c = std::fgetc(pipe)) != EOF;) text += static_cast<char>(c);
  if (pipe == nullptr || pclose(pipe) != 0) throw std::runtime_error("this failed: " + line);
  if (peak_megabytes != nullptr) *peak_megabytes = std::stod(read_whole(peak_file)) / 1024;
  std::filesystem::remove(peak_file);
  return text;
}

void report(Ratio ratio) { ratios().push_back(std::move(ratio)); }

int run_all(int count, char** words) {
  benchmark::Initialize(&count, words);
  if (benchmark::ReportUnrecognizedArguments(count, words)) return 2;
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  Listing listing{fmt::format("\nFrom the best of each benchmark's runs, with the {} kernel",
                              instruction_set()),
                  {"", "measured", "target"},
                  {},
                  {false, true, false}};
  for (const Ratio& ratio : ratios()) {
    double value =
        ratio.scale * collector.figure(ratio.numerator) / collector.figure(ratio.denominator);
    for (const auto& [numerator, denominator] : ratio.pairs)
      value *= std::pow(collector.figure(numerator) / collector.figure(denominator),
                        1 / static_cast<double>(ratio.pairs.size()));
    if (!std::isnan(value))
      listing.rows.push_back({ratio.what, fmt::format("{:.3g}", value), ratio.target});
  }
  fmt::print("{}", to_text(listing));
  return 0;
}

}  // namespace shoal::bench

int main(int count, char** words) {
  try {
    shoal::bench::add_engine_benchmarks();
    shoal::bench::add_lake_benchmarks();
    shoal::bench::add_floor_benchmarks();
    shoal::bench::add_scaling_benchmarks();
    shoal::bench::add_fit_benchmarks();
    shoal::bench::add_explore_benchmarks();
    shoal::bench::add_binding_benchmarks();
    return shoal::bench::run_all(count, words);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
