#pragma once

/// Shoal as a library: load a scenario, set values, run it, read the tables.
/// What this header and those that it includes declare keeps working in every later release.

#include <functional>

#include "shoal/error.hpp"
#include "shoal/report.hpp"
#include "shoal/value.hpp"
#include "shoal/version.hpp"

namespace shoal {

/// The names of the scenarios that come with Shoal.
std::vector<std::string> example_names();

/// How work is run.
struct RunControl {
  int threads = 0;  ///< 0 is all the cores

  /// Called on the caller's own thread, about 20 times a second, with the share of the work that is
  /// done. To cancel the work, throw: the exception reaches the caller once every thread has
  /// stopped.
  std::function<void(double)> progress;
};

/// A scenario, with its experiment. Copies are cheap and independent. Bad input throws InputError.
/// Files that text or a Value names are sought from the working folder.
class Study {
 public:
  static Study load(const std::string& path);
  static Study example(const std::string& name);
  static Study parse(const std::string& yaml);

  /// A block is the scenario itself. Text is YAML if it has several lines or starts with a brace;
  /// otherwise it names a file or, failing that, an example.
  static Study from(const Value& scenario);

  /// As `--set PATH=VALUE` does. The value is checked when the study is run.
  Study& set(const std::string& path, const std::string& value);
  Study& set(const std::string& path, double value);
  /// Each item of a block in turn, with its key as the path.
  Study& set_all(const Value& settings);

  /// The tables by name, such as "summary" and "years". It writes no files. A case that fails is a
  /// row of the summary whose `status` is "failed". 0 threads is all the cores.
  std::map<std::string, ResultTable> run(int threads = 0) const;

  /// The same run, with its warnings, its answer in words and its plots.
  Report report(const RunControl& control = {}) const;

  /// What it models in plain words, and its warnings, as `shoal check` gives them.
  std::string describe() const;

 private:
  explicit Study(std::shared_ptr<const Node> document);

  std::shared_ptr<const Node> document_;
};

/// As `shoal fit LAW FILE` does. `data` is a path or a data frame. `options` is a block of that
/// command's flags, such as fishing_rate for --fishing-rate. Data that give no fit throw
/// InputError. The YAML that the command prints is the file "fit.yaml". The tables "estimates" and
/// "covariance" have its values.
Report fit(const std::string& law, const Value& data, const Value& options = {},
           const RunControl& control = {});

/// As `shoal advise SURVEY` does. `survey` is a path or a data frame, and `options` is a block of
/// that command's flags. The tables "advice" and "transition" have the answer.
Report advise(const Value& survey, const Value& options, const RunControl& control = {});

}  // namespace shoal
