#pragma once

/// What each rule does to a stock that has settled under today's, for many draws of that stock.

#include "experiments/regulation.hpp"
#include "scenario/scenario.hpp"

namespace shoal {

/// One draw: a scenario with today's rule, and what its survey says beside that.
struct DrawnStock {
  NodePtr document;
  std::vector<double> year_classes;  ///< by age on the survey's day: its recruits over the mean
  double bag_share = 1;              ///< of the fish that anglers would keep, those that they may
};

/// A stock under one rule.
struct Outlook {
  std::vector<Ledger> years;  ///< from the next 1 January on; of the first hundred draws or so
  Ledger long_run;
};

struct Forecast {
  std::vector<Outlook> outlooks;  ///< today's rule, then each of the others; empty if it failed
  std::string failure;
};

struct ForecastSettings {
  std::span<const Regulation> rules;
  int years = 0;
  bool has_bags = false;  ///< whether bag limits act, which needs the stock's scale
};

std::vector<Forecast> forecast(std::span<const DrawnStock> stocks,
                               const ForecastSettings& settings);

/// The long run of each under today's rule and fixed growth, with the bag as a share released.
std::vector<Ledger> todays_ledgers(std::span<const DrawnStock> stocks);

}  // namespace shoal
