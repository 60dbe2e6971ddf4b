#pragma once

#include <vector>

#include "models/lake.hpp"
#include "models/ledger.hpp"

namespace shoal {

struct StockState {
  std::vector<Cohort> cohorts;  ///< class by class, each with all its lines
  std::vector<double> young;    ///< spawned and not yet recruited, oldest first
  double deviation = 0;         ///< of this year's recruitment

  /// Every fish of the species, with the recruits that are on their way.
  double number(const Species& species) const;
};

struct PoolState {
  double log_density = 0;  ///< ln mg/m3, for a pool with renewal
  double deviation = 0;    ///< of this year's capacity
};

/// All that one year hands to the next. The engine remembers nothing else, so a run that is stopped
/// and taken up again equals an unbroken one.
struct State {
  int year = 1;  ///< the next to be run
  std::vector<StockState> stocks;
  std::vector<PoolState> pools;
};

/// The lake as its scenario starts it. `infer_past` adds what a census leaves out.
State starting_state(const Lake& lake);

}  // namespace shoal
