#pragma once

#include <vector>

#include "models/math.hpp"

namespace shoal {

/// A mature share for each age class, which holds all year.
struct AgeMaturity {
  std::vector<double> shares;  ///< from the first class on

  double share(std::size_t age_class) const { return by_class(shares, age_class); }
};

}  // namespace shoal
