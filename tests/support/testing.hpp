#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "experiments/plan.hpp"
#include "support/text.hpp"

namespace shoal::test {

using Settings = std::vector<std::string>;

/// Within a share of the expected value.
inline auto near(double expected, double relative = 1e-12) {
  return Catch::Matchers::WithinAbs(expected, relative * std::abs(expected));
}
inline auto within(double expected, double absolute) {
  return Catch::Matchers::WithinAbs(expected, absolute);
}

inline auto mentions(const std::string& text) {
#if __has_include(<catch2/catch_all.hpp>)
  return Catch::Matchers::ContainsSubstring(text);
#else
  return Catch::Matchers::Contains(text);
#endif
}

inline std::string in_source(const std::string& path) { return SHOAL_SOURCE "/" + path; }
inline const std::string walleye = in_source("validation/reference/walleye.yaml");
inline const std::string bass = in_source("config/bass-per-recruit.yaml");

/// One class that lives a year. Each fish weighs 2 g and lays one egg on day 0, so with Ricker's
/// curve the model is the textbook map N' = alpha N exp(-beta N).
extern const std::string annual_fish;

/// `scenario` is a path, or the YAML itself if it has a line break.
NodePtr document(const std::string& scenario, const Settings& settings = {});
Results run(const std::string& scenario, const Settings& settings = {});
double value(const Results& results, const std::string& formula);
std::string text(const Results& results, std::string_view column, std::size_t row = 0);

/// The first settings, then the others.
Settings with(Settings settings, const Settings& more);

/// What the terminal would say of the results: the findings, then the warnings of the run.
std::string findings(const std::string& scenario, const Settings& settings = {});

/// The message that refuses the scenario; empty if it is taken.
std::string refusal(const std::string& scenario, const Settings& settings = {});
std::string warnings(const std::string& scenario, const Settings& settings = {});

/// A file in the folder that SHOAL_SHARED names, which holds data that may not be committed. Empty,
/// having reported the test skipped, if that is not set.
std::string shared_file(const std::string& path);

/// Seeded random choices.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(seed) {}

  double between(double low, double high) {
    return std::lerp(low, high, random_[next_++].uniform());
  }
  std::size_t below(std::size_t count) { return random_[next_++].bits() % count; }
  std::string one_of(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }
  /// A YAML list, whose entries are `grow` times larger each.
  std::string list(std::size_t count, double low, double high, double grow = 1);

 private:
  Random random_;
  std::uint64_t next_ = 0;
};

/// A folder that lasts as long as a test, and the program run within it.
class Scratch {
 public:
  struct Exit {
    int status = 0;
    std::string out;
    std::string err;
  };

  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name) const { return (folder_ / name).string(); }
  /// Returns its path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;
  bool has(const std::string& name) const { return std::filesystem::exists(folder_ / name); }
  /// The names and contents of a folder's files.
  std::map<std::string, std::string> files(const std::string& name) const;

  /// A shell script, in which `shoal` is the program.
  Exit shell(const std::string& script) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace shoal::test
