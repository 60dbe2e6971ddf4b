#pragma once

namespace shoal {

/// Hamel and Cope's (2022) rule of thumb for M, per year.
inline double mortality_by_longevity(double oldest_age_seen) { return 5.40 / oldest_age_seen; }

/// The sd of ln M about that rule.
inline constexpr double longevity_rule_sd = 0.31;

}  // namespace shoal
