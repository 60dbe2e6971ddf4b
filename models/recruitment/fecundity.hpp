#pragma once

#include <variant>

#include "models/math.hpp"

namespace shoal {

/// Jensen's (1991) equation 1: a female lays eggs in proportion to her weight.
struct FecundityByWeight {
  double eggs_per_gram = 0;

  double eggs(double weight) const { return eggs_per_gram * weight; }
};

/// Eggs = max(0, intercept + slope L).
struct LinearFecundity {
  double intercept = 0;
  double slope = 0;  ///< per mm
  double rounding =
      0;  ///< mm: a cohort's spawners all take their mean length, to a multiple of this

  double eggs(double length) const { return std::max(0.0, intercept + slope * length); }
};

/// Eggs = a L^b, with L in mm.
struct PowerFecundity {
  double a = 0;
  double b = 0;

  double eggs(double length) const { return a * std::pow(length, b); }
};

using Fecundity = std::variant<FecundityByWeight, LinearFecundity, PowerFecundity>;

}  // namespace shoal
