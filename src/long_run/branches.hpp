#pragma once

/// Lines of fixed points over one species' catch rate, followed through their folds.

#include "long_run/long_run.hpp"

namespace shoal {

struct BranchPoint {
  double catch_rate = 0;
  FixedPoint point;
  bool is_stable = false;  ///< to its own disturbances, and to any species that it lacks
};

/// In order along it.
using Branch = std::vector<BranchPoint>;

/// How far a branch is followed.
struct ContinuationRange {
  double range = 0;  ///< the highest catch rate that was asked for
  /// A branch that folds goes on to this rate, in long steps, since its other side may lie far off.
  double beyond = 0;
  bool goes_beyond = false;  ///< even if it does not fold
};

/// Pseudo-arclength continuation from a fixed point, in both directions. It ends at no fishing, at
/// the end of its reach, where a species dwindles to nothing, or where a law jumps.
Branch follow_branch(const StationaryScenario& stationary, std::size_t species,
                     const BranchPoint& seed, const ContinuationRange& reach);

bool lies_on(const Lake& lake, const Branch& branch, const BranchPoint& point);

/// A fold at which a stable state ends.
struct TippingPoint {
  std::size_t branch = 0;
  BranchPoint at;
  bool is_rising = false;  ///< it ends as the catch rate rises
  LongRun next;            ///< what the lake falls into, at a rate a twentieth beyond
};

std::vector<TippingPoint> tipping_points(const StationaryScenario& stationary, std::size_t species,
                                         const std::vector<Branch>& branches, int patience);

}  // namespace shoal
