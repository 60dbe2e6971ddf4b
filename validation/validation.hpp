#pragma once

/// The checks of `shoal validate`. Each suite is a YAML file in validation/suites, and
/// docs/validation.md says how to write one.

#include "experiments/formula.hpp"
#include "output/chart.hpp"

namespace shoal {

/// One figure that Shoal should give.
struct Check {
  /// A scenario file with settings laid over it.
  struct Run {
    std::string file;
    NodePtr settings;
  };

  std::string group;  ///< the check as written, which may stand for a whole table
  std::string cell;   ///< which of its cells this is
  std::string kind;   ///< analytic, predicted or fitted
  Run run;
  Run reference;  ///< what `expected` reads, if it reads anything
  Formula computed;
  std::optional<Formula> expected;
  double low = -infinity;  ///< bounds, in place of an expected value
  double high = infinity;
  double relative = 0;
  double absolute = 0;
  std::string excuse;  ///< why it is known not to be reproduced
};

struct Suite {
  std::string section;
  std::string source;
  std::vector<Check> checks;
};

/// From a folder, or the built-in ones if that is empty. With `sections`, only those.
std::vector<Suite> load_suites(const std::string& folder, const std::vector<std::string>& sections);

struct Verdict {
  enum class Result { passed, not_reproduced, failed };

  const Suite* suite = nullptr;
  const Check* check = nullptr;
  double expected = unknown;  ///< for bounds, the nearest value within them
  double computed = unknown;
  double tolerance = 0;
  Result result = Result::failed;
  std::string note;

  double error() const { return computed - expected; }
};

std::vector<Verdict> run_checks(const std::vector<Suite>& suites, bool show_progress);

Table tabulate_verdicts(const std::vector<Verdict>& verdicts);

/// Unless `every_cell`, a check of many cells is listed by its worst, and by any that did not pass.
Story tell_validation(const std::vector<Suite>& suites, const std::vector<Verdict>& verdicts,
                      bool every_cell);

}  // namespace shoal
