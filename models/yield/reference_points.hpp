#pragma once

#include "models/figure.hpp"
#include "models/yield/life_table.hpp"

namespace shoal {

/// Catch rates that managers steer by, looked for up to `highest_catch_rate`.
struct ReferencePoints {
  Figure<> f_max;    ///< the greatest yield per recruit
  Figure<> f_01;     ///< where yield rises a tenth as fast as it does at no fishing
  Figure<> f_spr;    ///< where spawning potential falls to the target
  Figure<> balance;  ///< where yield equals production
};

inline constexpr double highest_catch_rate = 20;

/// `ledger_at` gives the life of some recruits, the same number each time, at a catch rate.
ReferencePoints reference_points(const Species& species,
                                 const std::function<Ledger(double)>& ledger_at, double target_spr);

/// Where an unfished year class last turns from gaining weight to losing it.
struct CriticalSize {
  double age = unknown;
  double weight = unknown;  ///< g
};

/// On a curve this is where growth equals natural death. For a table, each year's g - q is placed
/// at its starting size, and the change of sign is interpolated.
CriticalSize critical_size(const Species& species);

/// The fishery with each vulnerable class's catch rate set so that its yield is `harvest_share` of
/// the biomass that it starts the year with, as in Schneider's model of Mill Lake.
Fishery with_harvest_share(const Species& species, Fishery fishery, Mean mean);

}  // namespace shoal
