#pragma once

#include "long_run/long_run.hpp"

namespace shoal {

/// A long run with one species unfished.
struct UnfishedRun {
  std::size_t species = 0;
  LongRun run;
};

/// For each lake: what its own start leads to, settled or not, and then each other stable state
/// that is reached from rare, from unfished or from heavily fished. Their ledgers have the
/// conventional SPR.
///
/// `shared` saves a run, where the lakes differ only in that species' catch rate.
std::vector<std::vector<LongRun>> stable_states(std::span<const StationaryScenario> lakes,
                                                int patience, const UnfishedRun* shared = nullptr);

/// Whether two settled long runs of one lake are the same state.
bool is_same_state(const Lake& lake, const LongRun& one, const LongRun& other);

/// Sets the species' conventional SPR in each of the years, where fishing changes its sizes.
void add_conventional_spr(const Lake& lake, const UnfishedRun& unfished,
                          std::span<YearRecord> years);

/// Whether more than one of a lake's long runs is a stable state.
inline bool has_alternatives(std::span<const LongRun> states) {
  return std::ranges::count_if(states, &LongRun::is_stable) > 1;
}

}  // namespace shoal
