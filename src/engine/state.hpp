#pragma once

#include <vector>

#include "models/lake.hpp"
#include "models/ledger.hpp"

namespace shoal {

/// A figure of each of the last few years, oldest first. None is 0.
using Memory = std::vector<double>;

struct StockState {
  std::vector<Cohort> cohorts;  ///< class by class, each with all its lines
  std::vector<double> young;    ///< spawned and not yet recruited, oldest first
  double deviation = 0;         ///< of this year's recruitment

  /// What the fishing answers to: the stock for a control rule, then each fishery's catch per trip
  /// and mean weight. Each is empty unless it is in use.
  std::vector<Memory> memories;
  double survey_deviation = 0;  ///< of this year's estimate of the stock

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
