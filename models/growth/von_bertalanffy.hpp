#pragma once

#include "models/growth/path.hpp"

namespace shoal {

/// Von Bertalanffy (1938): L = Linf max(0, 1 - exp(-k (age - t0))), and W = Winf (L / Linf)^b.
struct VonBertalanffyGrowth {
  double asymptotic_weight = 0;  ///< Winf, g
  double k = 0;                  ///< per year
  double t0 = 0;                 ///< years
  double exponent = 3;           ///< b

  GrowthPath<> path(double age) const {
    const double level = std::pow(asymptotic_weight, 1 / exponent);
    return {level, level * std::exp(-k * (age - t0)), k, 0, exponent};
  }
};

}  // namespace shoal
