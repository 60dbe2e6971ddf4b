#pragma once

#include <vector>

#include "engine/state.hpp"

namespace shoal {

struct PoolRecord {
  double mean = 0;    ///< mg/m3
  double lowest = 0;  ///< mg/m3
};

/// One species at the start of one day.
struct StockDay {
  std::vector<Cohort> cohorts;
  Tally harvested;  ///< since day 0
};

struct DayRecord {
  std::vector<StockDay> stocks;
  std::vector<double> prey;  ///< mg/m3
};

struct YearRecord {
  int year = 0;
  std::vector<StockRecord> stocks;
  std::vector<PoolRecord> pools;
  std::vector<DayRecord> days;  ///< on request
};

}  // namespace shoal
