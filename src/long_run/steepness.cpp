#include "long_run/steepness.hpp"

#include <fmt/format.h>

#include "long_run/crowding.hpp"
#include "long_run/long_run.hpp"
#include "long_run/standing_crop.hpp"

namespace shoal {

Lake with_curves_anchored(Lake lake) {
  if (std::ranges::any_of(lake.species, [](const Species& species) {
        return species.recruitment.standing_crop.has_value();
      }))
    return with_crops_anchored(std::move(lake));
  if (lake.today) return with_crowding_anchored(std::move(lake));
  const auto is_waiting = [](const Species& species) {
    return species.recruitment.steepness &&
           std::isnan(species.recruitment.steepness->unfished_eggs);
  };
  if (std::ranges::none_of(lake.species, is_waiting)) return lake;
  Lake unfished = without_management(lake);
  for (Species& species : unfished.species) {
    if (!is_waiting(species)) continue;
    species.recruitment.number = species.recruitment.steepness->unfished_recruits;
    species.start = {};
  }
  const LongRun run = long_run(make_stationary_anchored(unfished, Era::first));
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
  return lake;
}

}  // namespace shoal
