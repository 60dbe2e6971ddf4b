#pragma once

#include "models/ledger.hpp"
#include "models/yield/beverton_holt.hpp"

namespace shoal {

/// How the mean stock over an interval is taken.
enum class Mean {
  exact,
  /// Ricker's (1958) table: half the sum of the biomass at the two ends. It overstates the mean, by
  /// 8% where growth less death comes to 1 over the interval, and does not conserve mass.
  arithmetic
};

/// A stretch of life, for each fish that enters it.
struct Interval {
  Tally exposure;         ///< fish-years and gram-years; times a rate, the fish that it takes
  double production = 0;  ///< g
};

inline Interval interval(const Stretch& stretch, Mean mean) {
  const double first = stretch.weight_after(0);
  const double last = stretch.weight_after(stretch.years);
  const double last_biomass = last * std::exp(-stretch.death_rate * stretch.years);
  if (mean == Mean::exact) {
    const double grams = gram_years(stretch);
    return {{fish_years(stretch.death_rate, stretch.years), grams},
            first == last ? 0 : last_biomass - first + stretch.death_rate * grams};
  }
  const double biomass = (first + last_biomass) / 2;
  return {{stretch.years * biomass / ((first + last) / 2 + tiny), stretch.years * biomass},
          first > 0 ? std::log(last / first) * biomass : last_biomass};
}

/// Ricker's rates from two censuses of a year class and the catch between them.
struct CensusRates {
  double annual = 0;   ///< a = 1 - N1 / N0
  double total = 0;    ///< i = -ln(1 - a)
  double fishing = 0;  ///< p = i C / (N0 - N1)
  double natural = 0;  ///< q = i - p

  static CensusRates from(double start, double end, double caught) {
    const double total = std::log(start / end);
    const double fishing = caught > 0 ? total * caught / (start - end) : 0;
    return {1 - end / start, total, fishing, total - fishing};
  }
};

}  // namespace shoal
