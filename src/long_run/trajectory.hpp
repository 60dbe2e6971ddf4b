#pragma once

#include "long_run/long_run.hpp"

namespace shoal {

/// The `distance` from a fixed point within which swings about it count as small.
inline constexpr double small_swing = 0.2;

/// A lake and a start to run it from.
struct InitialCondition {
  /// Years that are run before those of the lake itself.
  struct Leg {
    Lake lake;
    int years = 0;
    bool is_like_lake = false;  ///< but for a few recruits; it is passed over if it fails
  };

  const Lake* lake = nullptr;
  State state;
  std::vector<Leg> legs;
  std::vector<InvasionGrowth> when_rare;  ///< by species; it tells which cannot last
  const LongRun* known = nullptr;  ///< a state that is of no interest, if the start leads to it
  Precision precision = Precision::eigenvalue;
  bool needs_steady_state = false;  ///< it is given up once it looks set to swing
};

/// Runs each, in its lakes' own steps, until it shows what it does: settle, cycle or die out. One
/// gets nothing only if it is bound for its `known` state.
std::vector<std::optional<LongRun>> follow_as_given(std::span<const InitialCondition> initials,
                                                    int patience);

}  // namespace shoal
