#pragma once

#include <functional>

#include "models/growth/path.hpp"

namespace shoal {

/// A stretch of a cohort's life over which every rate is constant.
struct Stretch {
  GrowthPath<> path;
  double growth_done = 0;  ///< where on the path it begins
  double growth_pace = 0;  ///< how much of the path a year covers
  double death_rate = 0;   ///< Z, per year
  double years = 0;

  double weight_after(double elapsed) const {
    return path.at(growth_done + growth_pace * elapsed).weight;
  }
};

/// The integral of exp(-Z t) over the stretch: fish-years for each fish that enters it (Baranov
/// 1918).
double fish_years(double death_rate, double years);

/// The integral of exp(-Z t) W(t): gram-years for each fish that enters. Times F, it is the yield.
///
/// On von Bertalanffy's curve this is Beverton and Holt's (1957) equation, in Jones's (1957) form
/// for any exponent b. With x = exp(-k (age - t0)) running from x0 down to x1, and B the incomplete
/// beta function,
///
///   Winf x0^(-Z/k) [B(x0; Z/k, b + 1) - B(x1; Z/k, b + 1)] / k.
///
/// Where the path is linear in exp(-k t), as in Ricker's exponential growth, it is elementary.
double gram_years(const Stretch& stretch);

/// The integral of exp(-Z t) f(W(t)) by Gauss-Legendre quadrature, for what has no closed form.
double by_quadrature(const Stretch& stretch, const std::function<double(double)>& of_weight);

}  // namespace shoal
