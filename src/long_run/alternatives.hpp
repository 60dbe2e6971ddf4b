#pragma once

#include <functional>

#include "long_run/long_run.hpp"

namespace shoal {

/// A long run with one species unfished.
struct UnfishedRun {
  std::size_t species = 0;
  LongRun run;
};

/// Whether two of the lakes, by their places, differ in nothing but this species' fishery. They
/// then share an unfished long run.
using DifferInFishery =
    std::function<bool(std::size_t one, std::size_t other, std::size_t species)>;

/// For each lake: what its own start leads to, settled or not, and then each other stable state
/// that is reached from rare, from unfished or from heavily fished. Their ledgers have the
/// conventional SPR.
std::vector<std::vector<LongRun>> stable_states(std::span<const StationaryScenario> lakes,
                                                int patience,
                                                const DifferInFishery& differ_in_fishery = {});

/// The same, with no state but what its own start leads to, and no conventional SPR.
std::vector<std::vector<LongRun>> own_states(std::span<const StationaryScenario> lakes,
                                             int patience);

/// Sets the species' conventional SPR in each of the years, where fishing changes its sizes.
void add_conventional_spr(const Lake& lake, const UnfishedRun& unfished,
                          std::span<YearRecord> years);

/// Whether more than one of a lake's long runs is a stable state.
inline bool has_alternatives(std::span<const LongRun> states) {
  return std::ranges::count_if(states, &LongRun::is_stable) > 1;
}

}  // namespace shoal
