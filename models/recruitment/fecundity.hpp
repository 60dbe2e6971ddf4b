#pragma once

#include "models/recruitment/recruitment.hpp"

namespace shoal {

/// Jensen's (1991) equation 1: a female lays eggs in proportion to her weight.
struct FecundityByWeight {
  double eggs_per_gram = 0;

  double operator()(const Spawners& females) const { return eggs_per_gram * females.weight; }
};

/// Eggs = max(0, intercept + slope L).
struct LinearFecundity {
  double intercept = 0;
  double slope = 0;  ///< per mm
  double rounding =
      0;  ///< mm: a cohort's spawners all take their mean length, to a multiple of this

  double operator()(const Spawners& females) const {
    const auto eggs = [this](double length) { return std::max(0.0, intercept + slope * length); };
    return rounding > 0 ? eggs(round_to(females.mean_length(), rounding)) : females.mean_of(eggs);
  }
};

/// Eggs = a L^b, with L in mm.
struct PowerFecundity {
  double a = 0;
  double b = 0;

  double operator()(const Spawners& females) const {
    return females.mean_of([this](double length) { return a * std::pow(length, b); });
  }
};

}  // namespace shoal
