#pragma once

/// Looks over an evaluated batch, for cohorts that need a shorter step or have left their regimes.

#include "engine/kernel/batch.hpp"

namespace shoal::kernel {

struct StepCheck {
  Lanes pace;    ///< the fastest rate, per day; it may be given as 0 if it is calm
  Lanes margin;  ///< negative or NaN if a cohort has left its regime or gone bad
};

/// The faster of a cohort's death rate and its rate of growth, where that matters; per day.
inline Lanes pace_of(const CohortLanes& cohort, const Vector& state, const Vector& change) {
  const auto relative = [&](std::size_t slot) -> Lanes {
    return change[cohort.at + slot] / (state[cohort.at + slot] + tiny);
  };
  const Lanes deaths = -relative(cohort_slot::number);
  const Lanes growth =
      cohort.is_food_limited
          ? Lanes(relative(cohort_slot::biomass) + deaths)
          : Lanes(cohort.life->mortality_exponent * cohort.weight_gain / (cohort.weight + tiny));
  return deaths.max(growth.abs()) / days_per_year;
}

[[gnu::noinline, gnu::flatten]] inline Lanes fastest_pace(const Batch& batch, const Vector& state,
                                                          const Vector& change) {
  Lanes pace = Lanes::Zero();
  for (const StockLanes& stock : batch.stocks) {
    for (const CohortLanes& cohort : stock.cohorts) pace = pace.max(pace_of(cohort, state, change));
  }
  return pace;
}

/// `calm` is a pace below which its exact value is of no interest. Most days are calm, and then the
/// check needs no division.
[[gnu::flatten]] inline StepCheck check_step(const Batch& batch, const Vector& state,
                                             const Vector& change, const Lanes& calm) {
  const Lanes gentle = calm * (days_per_year / 2);
  StepCheck found{Lanes::Zero(), Lanes::Zero()};
  Lanes total = Lanes::Zero();
  Lanes slack = Lanes::Zero();
  for (const StockLanes& stock : batch.stocks) {
    const Lanes* own = &state[stock.cohorts_at];
    const Lanes* rates = &change[stock.cohorts_at];
    for (const CohortLanes& cohort : stock.cohorts) {
      const Lanes& number = own[cohort_slot::number];
      const Lanes& mass = cohort.is_food_limited ? own[cohort_slot::biomass] : cohort.mass;
      found.margin = found.margin.min(
          number.min((mass - cohort.lightest * number).min(cohort.heaviest * number - mass)));
      total += number + mass;
      slack = slack.min((gentle * number + rates[cohort_slot::number])
                            .min(gentle * mass - rates[cohort_slot::biomass].abs()));
      own += cohort_slot::count;
      rates += cohort_slot::count;
    }
  }
  if (slack.sum() < 0) found.pace = fastest_pace(batch, state, change);
  if (batch.has_rations) {
    for (const PoolLanes& pool : batch.pools)
      found.pace = found.pace.max(pool.grazing / days_per_year);
  }
  found.margin += 0.0 * total;
  return found;
}

}  // namespace shoal::kernel
