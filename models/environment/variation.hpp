#pragma once

#include <cmath>

namespace shoal {

/// Good and bad years: a lognormal factor with mean 1, whose logarithm is a stationary first-order
/// autoregression, e' = rho e + sd sqrt(1 - rho^2) z.
struct Variation {
  double sd = 0;               ///< of the factor's logarithm
  double autocorrelation = 0;  ///< rho, at a lag of one year

  /// This year's e from last year's and a standard normal z.
  double next(double deviation, double normal, bool first_year) const {
    const double memory = first_year ? 0 : autocorrelation;
    return memory * deviation + sd * std::sqrt(1 - memory * memory) * normal;
  }

  double factor(double deviation) const { return std::exp(deviation - sd * sd / 2); }
};

}  // namespace shoal
