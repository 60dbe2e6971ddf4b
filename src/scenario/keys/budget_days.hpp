#pragma once

/// Turns the tables of an energy budget into a value for each day of its run.

#include "scenario/budget.hpp"
#include "scenario/keys/by_day.hpp"

namespace shoal {

void take_diet(const Keys& keys, const RunDays& run, BudgetCase& budget);
void take_energy_density(const Keys& keys, const RunDays& run, BudgetCase& budget);
void take_spawning(const Keys& keys, const RunDays& run, EnergyBudget& budget);
void take_deaths(const Keys& keys, const RunDays& run, EnergyBudget& budget);

}  // namespace shoal
