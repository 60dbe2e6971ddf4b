#pragma once

/// Lines of fixed points over one species' catch rate, followed through their folds.

#include "experiments/long_run/long_run.hpp"

namespace shoal {

struct BranchPoint {
  double catch_rate = 0;
  FixedPoint point;
  bool is_stable = false;  ///< to its own disturbances, and to any species that it lacks
};

/// In order along it.
using Branch = std::vector<BranchPoint>;

/// Pseudo-arclength continuation (Keller 1977) from a fixed point, in both directions. It ends at
/// no fishing, at the highest rate, where a species dwindles to nothing, or where a law jumps. A
/// branch that folds is followed to `highest_if_folded`, since its other side may lie far off.
Branch follow_branch(const Settled& settled, std::size_t species, const BranchPoint& seed,
                     double highest, double highest_if_folded);

bool lies_on(const Lake& lake, const Branch& branch, const BranchPoint& point);

/// A fold at which a stable state ends.
struct TippingPoint {
  std::size_t branch = 0;
  BranchPoint at;
  bool is_rising = false;  ///< it ends as the catch rate rises
  LongRun next;            ///< what the lake falls into, at a rate a twentieth beyond
};

std::vector<TippingPoint> tipping_points(const Settled& settled, std::size_t species,
                                         const std::vector<Branch>& branches, int patience);

}  // namespace shoal
