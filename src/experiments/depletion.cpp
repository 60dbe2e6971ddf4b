#include "experiments/depletion.hpp"

#include "long_run/long_run.hpp"

namespace shoal {

Depletion declare_depletion(Keys& keys) {
  Depletion depletion;
  keys.default_block("risk", "What counts as a depleted stock, among replicates.", [&](Keys& risk) {
    depletion.below = risk.number("below", measures::share, 0.2,
                                  "Spawning biomass, as a share of its long-run unfished mean.");
    if (const auto year = risk.maybe_number("from_year", measures::whole.from(1),
                                            "Earlier years do not count towards `risk_ever`."))
      depletion.from_year = static_cast<int>(*year);
  });
  return depletion;
}

std::vector<double> unfished_spawning_biomass(const Lake& lake) {
  StationaryScenario unfished = make_stationary(lake, Era::first);
  for (Lake* era : {&unfished.prelude, &unfished.lake}) {
    for (Species& species : era->species) {
      species.fishery = {};
      species.thinning.clear();
    }
  }
  const LongRun run = long_run(unfished);
  std::vector<double> biomass(lake.species.size(), unknown);
  for (std::size_t index = 0; index < biomass.size() && run.is_settled(); ++index) {
    const double kg =
        run.mean(index, [](const Ledger& ledger) { return ledger.spawners.weight; }) / 1000;
    if (kg > 0) biomass[index] = kg;
  }
  return biomass;
}

}  // namespace shoal
