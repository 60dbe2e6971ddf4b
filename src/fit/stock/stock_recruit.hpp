#pragma once

#include "fit/stock/records.hpp"
#include "models/figure.hpp"
#include "models/recruitment/curves.hpp"

namespace shoal::stock {

/// The mean at each age over the last five years, which stands for the years to come.
std::vector<double> recent_mean(const Grid& grid);

/// Beverton and Holt's curve of mean recruits on grams of spawners.
struct StockRecruit {
  BevertonHoltRecruitment curve;
  /// Two pairs of curves, at the ends of the 95% intervals of its first slope and of its height.
  std::array<std::array<BevertonHoltRecruitment, 2>, 2> ends;
  double steepness = 0;  ///< at the mean weights
  double spread = 0;     ///< of ln recruits about it
  double autocorrelation = 0;
  std::size_t failures =
      0;  ///< year classes so weak that they were raised to the least that is usual
  std::vector<std::pair<double, double>> points;  ///< g of spawners, and their recruits
};

/// Errors are lognormal, and a run of like years counts for less. Since most histories show little
/// of the first slope, it has a prior, whose median is a steepness of 0.75.
Figure<StockRecruit> fit_stock_recruit(const Records& records, const Grid& log_weights);

}  // namespace shoal::stock
