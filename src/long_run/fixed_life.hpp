#pragma once

/// The long run where growth and natural mortality answer to nothing. The stock is then one year
/// class's life times the recruits, and those solve one equation, so there is nothing to search
/// for.

#include "long_run/long_run.hpp"

namespace shoal {

bool has_only_fixed_lives(const Lake& lake);

/// `lives` are by lake and species. A lake gets nothing if its lives are not fixed, or if its
/// recruits may not settle: they grow without limit, or lie where more eggs give fewer.
std::vector<std::optional<LongRun>> solve_fixed_lives(
    std::span<const StationaryScenario> lakes,
    const std::vector<std::vector<InvasionGrowth>>& lives);

}  // namespace shoal
