#include "experiments/long_run/settled.hpp"

#include <fmt/core.h>

#include "experiments/experiment.hpp"

namespace shoal {
namespace {

void settle_forcing(Forcing& forcing, Era era) {
  if (!forcing.series.empty()) forcing.series.resize(forcing.entries(1));
  if (era == Era::first && forcing.rise_years > 0) forcing.rise = 0;
  forcing.rise_years = 0;
}

template <class Action>
void keep_lasting(std::vector<Action>& actions, Era era) {
  std::erase_if(actions, [&](const Action& action) {
    const Schedule& when = action.when;
    return when.to_year != Schedule::for_ever || when.every > 1 ||
           (era == Era::first && when.from_year > 1);
  });
  for (Action& action : actions) action.when.from_year = 1;
}

/// Enough recruits to be felt, and too few to eat the lake bare.
double founders(const Lake& lake, const Species& species) {
  const Recruitment& recruitment = species.recruitment;
  const auto near_peak = [&](const auto& law) {
    return law.beta > 0 ? 0.2 * recruitment.survival * law.alpha / law.beta : 1e6;
  };
  if (const auto* ricker = std::get_if<RickerRecruitment>(&recruitment.law))
    return near_peak(*ricker);
  if (const auto* curve = std::get_if<BevertonHoltRecruitment>(&recruitment.law))
    return near_peak(*curve);
  for (const Food& food : species.feeding.diet) {
    if (food.is_fish || lake.pools[food.source].depletion == 0) continue;
    return std::max(
        1.0, 0.01 * lake.pools[food.source].capacity.at(1, 0) / lake.pools[food.source].depletion);
  }
  return lake.volume > 0 ? 0.01 * lake.volume : 1e6;
}

}  // namespace

Settled settle(const Lake& lake, Era era) {
  Settled settled{lake};
  if (settled.lake.temperature) settle_forcing(*settled.lake.temperature, era);
  for (Pool& pool : settled.lake.pools) {
    settle_forcing(pool.capacity, era);
    pool.variation = {};
  }
  settled.origin = starting_state(settled.lake);
  for (Species& species : settled.lake.species) {
    species.fishery = species.fishery_in(era == Era::first ? 1 : Schedule::for_ever);
    species.later_fisheries.clear();
    species.effort_by_year.clear();
    species.recruitment.variation = {};
    species.extinct_below = 0;
    keep_lasting(species.stocking, era);
    keep_lasting(species.thinning, era);
    const Start start = std::exchange(species.start, {});
    const bool has_census =
        std::ranges::any_of(start.numbers, [](double number) { return number > 0; });
    double recruits = start.recruits.empty() ? 0 : start.recruits.front();
    if (recruits == 0 && !has_census) recruits = founders(lake, species);
    settled.founders.push_back(species.recruitment.renews_itself() ? recruits : 0);
  }
  return settled;
}

void check_settles(const Scenario& scenario) {
  const auto refuse = [&](const std::string& what) {
    refuse_experiment(scenario,
                      fmt::format("this experiment needs years that are all alike, and {}", what),
                      "use type simulate");
  };
  const auto check = [&](const Forcing& forcing, const std::string& name) {
    if (forcing.series.size() > forcing.entries(1))
      refuse(fmt::format("the series of {} is longer than a year", name));
  };
  const auto check_all = [&](const auto& actions, const std::string& name) {
    for (const auto& action : actions) {
      if (action.when.every > 1 && action.when.to_year == Schedule::for_ever)
        refuse(fmt::format("{} comes every {} years", name, action.when.every));
    }
  };
  const Lake& lake = scenario.lake;
  need_species(scenario);
  if (lake.temperature) check(*lake.temperature, "temperature");
  for (const Pool& pool : lake.pools) check(pool.capacity, "prey." + pool.name);
  for (const Species& species : lake.species) {
    check_all(species.stocking, "the stocking of " + species.name);
    check_all(species.thinning, "the thinning of " + species.name);
  }
}

}  // namespace shoal
