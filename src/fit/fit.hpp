#pragma once

#include "fit/survey.hpp"
#include "output/chart.hpp"

namespace shoal {

struct Fit {
  Story story;          ///< its `source` is the YAML fragment, with the account as comments
  std::string failure;  ///< why the data give no fit; empty if they do
};

/// Von Bertalanffy's curve, to length at age.
Fit fit_growth(const FitOptions& options);

/// log10 weight on log10 length.
Fit fit_weight(const FitOptions& options);

/// A catch curve: ln catch on age.
Fit fit_mortality(const FitOptions& options);

}  // namespace shoal
