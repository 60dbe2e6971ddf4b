#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "experiments/plan.hpp"

namespace shoal::bench {

using Settings = std::vector<std::string>;

inline constexpr const char* reference = SHOAL_SOURCE "/validation/reference/walleye.yaml";

/// A name in the temporary folder, for this process alone.
std::string scratch_path(std::string_view name);

/// Registers a benchmark whose time is the best of a few runs, on the clock.
void add(const std::string& name, int repetitions, std::function<void(benchmark::State&)> body);

/// Times a scenario on one thread of this process, without its files.
void add_in_memory(const std::string& name, int repetitions, const std::string& file,
                   const Settings& settings);

/// Times `shoal run` from its start to its exit, and counts its peak memory as `MB`. A
/// `kernel` is a value of SHOAL_KERNEL.
void add_process(const std::string& name, int repetitions, const std::string& file,
                 const Settings& settings, int threads = 1, const std::string& kernel = "");

/// The same with a release that scripts/bench has built, on one thread. The counter `misfit` is
/// that of a calibration.
void add_release_process(const std::string& name, int repetitions, const std::string& release,
                         const std::string& file, const Settings& settings = {});

/// Runs a program, and returns what it prints.
std::string output_of(const std::vector<std::string>& command, double* peak_megabytes = nullptr);

/// A line of the closing table: `scale` times one figure over another. A figure is a benchmark's
/// seconds, or `name:counter`; with no denominator it stands alone.
struct Ratio {
  std::string what;
  std::string target;
  std::string numerator;
  std::string denominator;
  double scale = 1;
  /// In place of those two: numerators and denominators, for the geometric mean of their ratios.
  std::vector<std::pair<std::string, std::string>> pairs;
};

void report(Ratio ratio);

/// Runs the benchmarks that the arguments select, then prints the ratios.
int run_all(int count, char** words);

void add_engine_benchmarks();
void add_lake_benchmarks();
void add_scaling_benchmarks();
void add_floor_benchmarks();
void add_fit_benchmarks();
void add_explore_benchmarks();
void add_binding_benchmarks();

}  // namespace shoal::bench
