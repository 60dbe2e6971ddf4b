#include "long_run/steepness.hpp"

#include <fmt/format.h>

#include "long_run/crowding.hpp"
#include "long_run/long_run.hpp"
#include "long_run/standing_crop.hpp"

namespace shoal {
namespace {

bool is_waiting(const Species& species) {
  return species.recruitment.steepness && std::isnan(species.recruitment.steepness->unfished_eggs);
}

StationaryScenario with_unfished_recruits(const Lake& lake) {
  Lake unfished = without_management(lake);
  for (Species& species : unfished.species) {
    if (!is_waiting(species)) continue;
    species.recruitment.number = species.recruitment.steepness->unfished_recruits;
    species.start = {};
  }
  return make_stationary_anchored(unfished, Era::first);
}

void anchor_curves(Lake& lake, const LongRun& run) {
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    Species& species = lake.species[index];
    if (!is_waiting(species)) continue;
    const double eggs =
        run.is_settled() ? run.mean(index, [](const Ledger& ledger) { return ledger.eggs; }) : 0;
    if (!(eggs > 0)) {
      throw std::runtime_error(fmt::format(
          "the steepness of {} needs the eggs of its unfished stock, and {}", species.name,
          run.is_settled() ? "with that many recruits it lays none; lower unfished_recruits"
                           : "that does not settle: " + run.message));
    }
    species.recruitment.anchor(eggs);
  }
}

}  // namespace

std::vector<Lake> with_curves_anchored(std::vector<Lake> lakes) {
  std::vector<Lake*> crowded;
  for (Lake& lake : lakes) {
    if (std::ranges::any_of(lake.species, [](const Species& species) {
          return species.recruitment.standing_crop.has_value();
        }))
      lake = with_crops_anchored(std::move(lake));
    if (lake.today) crowded.push_back(&lake);
  }
  if (!crowded.empty()) anchor_crowding(crowded);
  std::vector<Lake*> waiting;
  std::vector<StationaryScenario> unfished;
  for (Lake& lake : lakes) {
    if (std::ranges::none_of(lake.species, is_waiting)) continue;
    waiting.push_back(&lake);
    unfished.push_back(with_unfished_recruits(lake));
  }
  if (waiting.empty()) return lakes;
  const std::vector<LongRun> runs = long_runs(unfished);
  for (std::size_t each = 0; each < runs.size(); ++each) anchor_curves(*waiting[each], runs[each]);
  return lakes;
}

Lake with_curves_anchored(Lake lake) {
  std::vector<Lake> one;
  one.push_back(std::move(lake));
  return std::move(with_curves_anchored(std::move(one)).front());
}

}  // namespace shoal
