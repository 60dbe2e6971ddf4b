#pragma once

#include "long_run/long_run.hpp"

namespace shoal {

/// A lake and a start to run it from.
struct InitialCondition {
  /// Years that are run before those of the lake itself.
  struct Leg {
    Lake lake;
    int years = 0;
    bool is_rough_copy = false;  ///< of the lake itself; it is passed over if it fails
  };

  const Lake* lake = nullptr;
  State state;
  std::vector<Leg> legs;
  std::vector<InvasionGrowth> when_rare;  ///< by species; it tells which cannot last
  const LongRun* known = nullptr;  ///< a state that is of no interest, if the start leads to it
};

/// Runs each until it shows what it does: settle, cycle or die out. One gets nothing only if it is
/// bound for its `known` state.
std::vector<std::optional<LongRun>> follow(std::span<const InitialCondition> initials,
                                           int patience);

}  // namespace shoal
