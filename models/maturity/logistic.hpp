#pragma once

#include <cmath>
#include <numbers>

namespace shoal {

/// Jensen's (1991) equation 9: weights are logistic about the cohort's mean, and the fish above
/// the weight at maturity spawn. p = 1 / (1 + exp((W_mat - W) / s)), with s = sd sqrt(3) / pi.
struct LogisticMaturity {
  double weight = 0;  ///< W_mat, g
  double sd = 0;      ///< g

  double share(double mean_weight) const {
    const double scale = sd * std::numbers::sqrt3 / std::numbers::pi;
    return 1 / (1 + std::exp((weight - mean_weight) / scale));
  }
};

}  // namespace shoal
