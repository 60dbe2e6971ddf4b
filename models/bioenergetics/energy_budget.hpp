#pragma once

/// One fish, followed day by day through the Wisconsin model.

#include "models/bioenergetics/physiology.hpp"
#include "models/bioenergetics/spawning_loss.hpp"
#include "models/figure.hpp"
#include "models/lake.hpp"

namespace shoal {

/// What holds through one day.
struct BudgetDay {
  DailyRates<> rates;
  double prey_energy = 0;   ///< J/g, of the diet
  double indigestible = 0;  ///< share of the diet
  SpawningLoss spawning;
  double death_rate = 0;  ///< per day
};

struct Ration {
  enum class Kind { p, grams, share_of_weight };

  Kind kind = Kind::p;
  double amount = 0;  ///< a day
};

/// The fish at the end of a day, and what it has done since the first.
struct BudgetState {
  double weight = 0;         ///< g
  double energy = 0;         ///< J in its body
  double number = 0;         ///< of its cohort
  double food = 0;           ///< g
  double greatest_food = 0;  ///< g that it would have eaten at p = 1, at the same weights
  double cohort_food = 0;    ///< g
  EnergyFlows<> flows;
  EnergyFlows<> day_flows;  ///< of that day alone
  double spawned = 0;       ///< g
  double spawned_energy = 0;
};

struct EnergyBudget {
  double weight = 0;  ///< g, on the first morning
  double number = 1;
  std::vector<BudgetDay> days;
  std::optional<EnergyDensity<>> density_law;
  /// Or else J/g on each morning, with one more for the morning after the last.
  std::vector<double> densities;
  Solver solver;

  /// The state on the first morning and at the end of each day. It stops short if the fish starves.
  std::vector<BudgetState> follow(const Ration& ration) const;

  /// The least p that gives this final weight, or this much food; or why there is none.
  Figure<> p_for_weight(double final_weight) const;
  Figure<> p_for_food(double food) const;
};

}  // namespace shoal
