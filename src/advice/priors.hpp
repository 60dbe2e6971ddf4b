#pragma once

/// What is believed of a stock before its survey is seen.

#include "advice/survey_model.hpp"
#include "experiments/draws.hpp"

namespace shoal {

/// One of the StockValues that is fitted.
struct Unknown {
  std::string name;   ///< its path within the species, if a scenario has it
  std::string words;  ///< such as "natural mortality (M)"; empty if a conflict is not worth telling
  double StockValues::*field = nullptr;  ///< null for a year class
  std::size_t age = 0;                   ///< of a year class
  Distribution prior;
  double least = 0;
  double most = 0;
  /// The prior's centre is multiplied by this power of k over k's own centre.
  double falls_with_k = 0;
  bool may_be_overruled = true;  ///< by the survey, which its prior's long tails allow

  double& in(StockValues& values) const {
    return field != nullptr ? values.*field : values.year_classes[age];
  }
  double of(const StockValues& values) const {
    return field != nullptr ? values.*field : values.year_classes[age];
  }
  bool is_of_scenario() const { return name.find('.') != std::string::npos; }
};

struct Priors {
  StockValues centre;  ///< with the values that are held
  std::vector<Unknown> unknowns;
  std::size_t youngest = 1;  ///< of the ages that the survey may have caught
  std::size_t oldest = 0;

  /// Null if it is held.
  const Unknown* find(double StockValues::*field) const;
};

/// A value is fitted if the scenario marks it as assumed, or `draws` gives it a distribution.
Priors priors_of(const Scenario& scenario, const Draws& draws, const SurveySample& sample,
                 bool has_dome_gear);

/// Refuses a scenario whose laws the survey's model does not have.
void check_advisable(const Scenario& scenario);

/// Whether the only species marks this path within it as assumed.
bool is_assumed(const Scenario& scenario, const std::string& path);
/// The whole path of one within that species.
Path species_path(const Scenario& scenario, const std::string& path);

}  // namespace shoal
