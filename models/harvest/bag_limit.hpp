#pragma once

#include "models/math.hpp"

namespace shoal {

/// The most fish that one trip may keep. An angler keeps each fish as it comes, while there is
/// room.
struct BagLimit {
  double fish = infinity;
  double large_from = infinity;  ///< mm
  double large_fish = infinity;  ///< the most, within the bag, that may be so long

  bool limits_anything() const { return fish < infinity || large_fish < infinity; }
};

struct BagOutcome {
  double small_kept = 1;  ///< the share, of the fish that would be kept with no limit
  double large_kept = 1;
  double trips_full = 0;  ///< the share of trips that reach the bag
};

/// `small` and `large` are the fish that a mean trip would keep with no limit. Their sum X is
/// negative binomial, with mean m and variance m + m^2 / `dispersion`, and each is large by chance.
BagOutcome outcome_of(const BagLimit& bag, double small, double large, double dispersion);

}  // namespace shoal
