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

std::vector<std::vector<double>> unfished_spawning_biomass(std::span<const Lake> lakes) {
  std::vector<StationaryScenario> unfished;
  for (const Lake& lake : lakes) {
    StationaryScenario& spared = unfished.emplace_back(make_stationary(lake, Era::first));
    for (Lake* era : {&spared.prelude, &spared.lake}) {
      for (Species& species : era->species) {
        species.fishery = {};
        species.thinning.clear();
      }
    }
  }
  std::vector<std::vector<double>> all;
  for (const LongRun& run : long_runs(unfished)) {
    std::vector<double>& biomass = all.emplace_back(run.when_rare.size(), unknown);
    for (std::size_t index = 0; index < biomass.size() && run.is_settled(); ++index) {
      const double kg =
          run.mean(index, [](const Ledger& ledger) { return ledger.spawners.weight; }) / 1000;
      if (kg > 0) biomass[index] = kg;
    }
  }
  return all;
}

}  // namespace shoal
