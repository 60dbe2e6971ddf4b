#pragma once

/// What every fit has in common. A fit declares its own keys, and gives a function from the rows of
/// a file to a Fit. `declare_fit` makes an experiment of that.

#include <map>

#include "data/csv.hpp"
#include "experiments/experiment.hpp"
#include "fit/regression.hpp"

namespace shoal {

/// The rows to be fitted: those of one group, where there are several.
struct FitData {
  Csv csv;
  std::map<std::string, std::size_t> skipped;  ///< how many others there were, by the reason

  /// Keeps the rows that meet a condition such as `sex=F`.
  void keep_where(const std::string& condition);
  std::string file_name() const;
};

/// In mm, g and years.
struct FittedValue {
  std::string name;
  Coefficient estimate;
  std::string_view unit;
  std::string_view basis = "fitted";
  double freedom = unknown;  ///< of Student's t; without it the interval is normal
  std::optional<std::pair<double, double>>
      interval;  ///< 95%, where it is not from the standard error
};

struct Fit {
  std::string answer;                 ///< the result in words
  std::vector<std::string> findings;  ///< more of it
  std::vector<std::string> account;   ///< what was read, and what was left out
  std::vector<std::string> warnings;
  std::string failure;  ///< why the data give no fit; empty if they do

  std::vector<FittedValue> values;
  std::map<std::pair<std::string, std::string>, double>
      covariances;  ///< of pairs of them, each once
  Results tables;
  NodePtr document;  ///< a scenario, or a part of one; may be null

  /// Null if there is none of this name.
  const Coefficient* find(std::string_view name) const;
};

using Fitter = std::function<Fit(const FitData&, const OnProgress&)>;

struct FitKind {
  std::string_view title;  ///< with a {} for the file's name
  Description method;
  /// A short document is the answer itself, which `shoal fit` prints. It is then fit.yaml, and
  /// otherwise fitted.yaml.
  bool prints_document = true;
  bool gathers_ages = false;  ///< columns headed `Age 1`, `Age 2` and so on become rows
};

/// Declares the keys that choose the file and its rows.
ExperimentPtr declare_fit(Keys& keys, FitKind kind, Fitter fitter);

/// Text that may name a file beside the scenario. If it does, the resolved scenario has its whole
/// path.
std::string declare_file(Keys& keys, Keys::Name name, Keys::Help help);

}  // namespace shoal
