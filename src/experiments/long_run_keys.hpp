#pragma once

/// What the experiments that need a long run declare and check.

#include "experiments/experiment.hpp"

namespace shoal {

/// The keys of an experiment that draws a yield curve.
struct CurveSettings {
  NodePtr species;
  std::vector<double> catch_rates;  ///< rising from 0
  int patience = 0;
};

int declare_patience(Keys& keys);
CurveSettings declare_curve(Keys& keys);

/// Refuses a scenario whose years never become alike.
void check_settles(const Scenario& scenario);

}  // namespace shoal
