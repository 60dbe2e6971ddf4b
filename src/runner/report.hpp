#pragma once

/// From a plan and its results to what is told of them.

#include "experiments/plan.hpp"
#include "output/chart.hpp"
#include "output/overview.hpp"

namespace shoal {

Overview empty_overview(const Plan& plan);

/// `overview` has had all the plan's results.
Story story_of(const Plan& plan, const Overview& overview);

/// A page for each group, where the groups have memos of their own.
std::vector<Results::File> memos_of(const Plan& plan, const Overview& overview);

}  // namespace shoal
