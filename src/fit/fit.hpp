#pragma once

#include "fit/survey.hpp"
#include "output/chart.hpp"
#include "tables/table.hpp"

namespace shoal {

struct Fit {
  Story story;          ///< its `source` is the YAML fragment, with the account as comments
  std::string failure;  ///< why the data give no fit; empty if they do
  std::map<std::string, Coefficient> values;  ///< by their keys in the fragment, in mm and g
  Results results;  ///< of a fit that gives tables and files, and not a fragment
};

/// Von Bertalanffy's curve, to length at age.
Fit fit_growth(const FitOptions& options);

/// log10 weight on log10 length.
Fit fit_weight(const FitOptions& options);

/// Z from the catch at age, or from the catch at length and a growth curve.
Fit fit_mortality(const FitOptions& options);

/// The logistic share of mature fish, by length or by age.
Fit fit_maturity(const FitOptions& options);

/// The usual empirical estimates of M, from the survey's oldest fish and growth curve.
Fit fit_natural_mortality(const FitOptions& options);

/// All of those that the file allows, as a scenario that runs.
Fit fit_scenario(const FitOptions& options);

/// The p at each age that gives that scenario's growth, and so the food that the stock eats.
Fit fit_feeding(const FitOptions& options);

/// The dispersion of the fish kept on a trip.
Fit fit_creel(const FitOptions& options);

/// Whether growth is food-limited, from numbers and weights by year and age.
Fit fit_stock(const FitOptions& options);

/// The laws that `shoal fit` takes.
std::vector<std::string> law_names();

/// One law; for each group of rows, if `options.by` names a column.
Fit fit_law(const std::string& law, const FitOptions& options);

}  // namespace shoal
