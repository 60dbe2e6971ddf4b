#include "experiments/plausibility.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shoal {
namespace {

constexpr double far_wasted = 0.5;
constexpr double notably_shrunk = 0.9;
/// Recruits are unlike a series if they are this many times outside its range.
constexpr double unlike_factor = 3;
constexpr std::string_view series_remedy =
    "give more years of `start.recruits`, or a recruitment law that fits them";

/// Empty if the recruits are like the series.
std::string series_fault(const Start& start, double recruits) {
  if (!start.is_series) return "";
  const auto [fewest, most] = std::ranges::minmax(start.recruits);
  if (most == 0 || (recruits >= fewest / unlike_factor && recruits <= most * unlike_factor &&
                    recruits > most / 1000))
    return "";
  return fmt::format(
      "the series of recruits runs out after year {} of the run, and the law that takes over is "
      "nothing like "
      "it: it gives {} a year, against {} to {}",
      start.recruits.size(), readable(recruits), readable(fewest), readable(most));
}

}  // namespace

void warn_if_wasted(const Case& job, const Species& species, const Wasting& wasting) {
  if (species.crowding && wasting.relative_weight < notably_shrunk)
    return job.warn(species,
                    fmt::format("crowding has cut linf below the length of the fish of age {}, so "
                                "they shrink by {:.0f}% in weight. Real fish would get thin "
                                "instead; this is too far from today to trust",
                                wasting.age, 100 * (1 - wasting.relative_weight)));
  if (species.condition || wasting.relative_weight >= far_wasted) return;
  job.warn(
      species,
      fmt::format("fish of age {} have wasted to {:.2g}% of their greatest weight, yet here they "
                  "only get shorter, "
                  "and still live and spawn; give the species a `condition` block, or more food",
                  wasting.age, 100 * wasting.relative_weight));
}

void warn_if_unlike_series(const Case& job, const Species& species, double recruits) {
  const std::string fault = series_fault(species.start, recruits);
  if (!fault.empty() && species.recruitment.renews_itself())
    job.warn(species, fmt::format("{}; {}", fault, series_remedy));
}

std::vector<Warning> unlike_series(const Scenario& scenario, int years) {
  std::vector<Warning> warnings;
  for (const Species& species : scenario.lake.species) {
    if (!species.recruitment.number || species.recruitment.standing_crop ||
        years <= std::ssize(species.start.recruits))
      continue;
    const std::string fault = series_fault(species.start, *species.recruitment.number);
    if (!fault.empty())
      warnings.push_back(warning_of(scenario, species, fault, std::string(series_remedy)));
  }
  return warnings;
}

}  // namespace shoal
