#pragma once

/// An energy budget's keys stand under `experiment`, and yet differ from case to case as a
/// scenario's do. So each case reads them for itself.

#include "document/keys.hpp"
#include "models/bioenergetics/energy_budget.hpp"
#include "scenario/scenario.hpp"

namespace shoal {

struct BudgetCase {
  struct Prey {
    std::string name;
    std::vector<double> shares;  ///< of the food's weight, by day of the run
    std::vector<double> energy;  ///< J/g, likewise
  };

  Physiology physiology;
  EnergyBudget budget;
  int first_day = 1;
  std::vector<double> temperatures;  ///< by day of the run
  std::vector<Prey> diet;

  Ration ration;
  std::optional<double> final_weight;  ///< or else one of these, to which p is fitted
  std::optional<double> food_eaten;
};

/// Declares the keys and checks each alone. It leaves the rest to `read_budget`.
void declare_budget_keys(Keys& keys);

/// The path of the block that holds the document's budget, such as `experiment.of`; empty if none.
std::string budget_path(const Node& document);

/// The schema of a scenario, with the budget's keys at each of the paths where they can stand.
const Schema& budget_scenario_schema();

BudgetCase read_budget(const Scenario& scenario, std::vector<Warning>* warnings = nullptr);

}  // namespace shoal
