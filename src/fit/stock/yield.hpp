#pragma once

#include "fit/stock/path.hpp"
#include "fit/stock/stock_recruit.hpp"

namespace shoal::stock {

/// With its 95% interval. An end that lies past the rates that were tried is infinite.
struct Ranged {
  double value = unknown;
  double low = unknown;
  double high = unknown;
};

struct LongRunYield {
  struct Peak {
    Ranged msy_kg;
    Ranged f_msy;
    double biomass_kg = 0;
  };

  Figure<Peak> peak = not_computed("");
  std::vector<std::pair<double, double>> curve;  ///< F, and kg a year
};

/// MSY by the engine, as a yield curve of the fitted scenario gives it.
///
/// Each source of doubt is moved to the ends of its own interval, and the changes in the logarithm
/// are added in squares. The sources are the recruitment curve's first slope and height and, if
/// `growth_ends` is not empty, the density effect.
LongRunYield long_run_yield(const Records& records, const GrowthHistory& growth,
                            const std::vector<GrowthHistory>& growth_ends,
                            const Figure<StockRecruit>& recruits);

}  // namespace shoal::stock
