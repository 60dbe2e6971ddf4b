#include "long_run/crowding.hpp"

#include <fmt/format.h>

#include "long_run/long_run.hpp"
#include "long_run/steepness.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// Of today's biomass. Growth depends on it by the crowding's share alone.
constexpr double biomass_tolerance = 1e-4;
constexpr int most_passes = 40;
/// Of crowding. Two states that imply more are too close together to say anything.
constexpr double most_implied_share = 0.5;

struct Today {
  std::vector<double> biomass;  ///< kg by species: the mean over the days of the long run
  std::vector<IndexSize> sizes;
};

Today measure(const Lake& today, const LongRun& run) {
  if (!run.is_settled())
    throw std::runtime_error("crowding is measured from today's long run, and there is none: " +
                             run.message);
  const std::vector<DayRecord> days = run.days(today);
  Today found;
  for (std::size_t index = 0; index < today.species.size(); ++index) {
    double& mean = found.biomass.emplace_back();
    for (const DayRecord& day : days) {
      for (const Cohort& cohort : day.stocks[index].cohorts)
        mean += cohort.tally().weight / 1000 / static_cast<double>(days.size());
    }
    found.sizes.push_back(run.index_size(today, index));
  }
  return found;
}

void set_pools(Lake& lake, const Today& today) {
  const std::vector<double>& todays_kg = today.biomass;
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    Species& species = lake.species[index];
    if (!species.crowding) continue;
    species.todays_size = today.sizes[index];
    if (!(todays_kg[index] > 0))
      throw std::runtime_error(
          fmt::format("crowding is measured from today's biomass, and {} dies out under today's "
                      "fishery; say what today is under `today`",
                      species.name));
    Pool& pool = lake.pools[species.feeding.diet.front().source];
    pool.depletion = species.crowding->depletion(todays_kg[index]);
    pool.capacity.mean = species.crowding->capacity(todays_kg[index]);
    if (!(pool.depletion > 0 && pool.depletion < infinity))
      throw std::runtime_error(
          fmt::format("today's biomass of {} is {} kg, so its crowding would have fish grow faster "
                      "when there are more of them",
                      species.name, readable(todays_kg[index])));
    if (const double share = species.crowding->share(todays_kg[index]);
        species.crowding->biomass && share > most_implied_share)
      throw std::runtime_error(
          fmt::format("today's biomass of {} is {} kg, which is so near that of its other state "
                      "that the crowding is {:.0f}%; if that is meant, give it as a share",
                      species.name, readable(todays_kg[index]), 100 * share));
  }
}

/// One lake, as today's biomass is sought for it.
struct Anchoring {
  Lake* lake;
  Lake today;
  Today found;
};

void find_todays(std::vector<Anchoring>& all) {
  std::vector<Lake> lakes;
  for (const Anchoring& each : all) lakes.push_back(each.today);
  const std::vector<StationaryScenario> stationary = make_stationary(std::move(lakes), Era::first);
  const std::vector<LongRun> runs = long_runs(stationary);
  for (std::size_t each = 0; each < all.size(); ++each)
    all[each].found = measure(stationary[each].lake, runs[each]);
}

/// Returns whether any curve is given by its steepness.
bool take_curves(const Lake& anchored, Lake& today) {
  bool has_curves = false;
  for (std::size_t index = 0; index < anchored.species.size(); ++index) {
    const auto& steepness = anchored.species[index].recruitment.steepness;
    if (steepness) today.species[index].recruitment.anchor(steepness->unfished_eggs);
    has_curves |= steepness.has_value();
  }
  return has_curves;
}

bool is_same_biomass(const Today& before, const Today& after) {
  return std::ranges::equal(before.biomass, after.biomass, [](double was, double now) {
    return std::abs(now - was) <= biomass_tolerance * was;
  });
}

}  // namespace

void anchor_crowding(std::span<Lake* const> lakes) {
  std::vector<Anchoring> open;
  for (Lake* lake : lakes) {
    open.push_back({lake, *std::exchange(lake->today, nullptr)});
    for (Species& species : open.back().today.species) {
      species.later_fisheries.clear();
      species.effort_by_year.clear();
      species.history = {};
    }
  }
  find_todays(open);
  // A curve that is given by its steepness rests on the unfished sizes, those on today's biomass,
  // and that on the curve.
  for (int pass = 0; pass < most_passes && !open.empty(); ++pass) {
    std::vector<Lake> anchored;
    for (Anchoring& each : open) {
      set_pools(*each.lake, each.found);
      anchored.push_back(*each.lake);
    }
    anchored = with_curves_anchored(std::move(anchored));
    std::vector<Anchoring> with_curves;
    std::vector<std::size_t> places;
    for (std::size_t each = 0; each < open.size(); ++each) {
      if (!take_curves(anchored[each], open[each].today)) continue;
      with_curves.push_back(open[each]);
      places.push_back(each);
    }
    find_todays(with_curves);
    std::vector<Anchoring> still_open;
    for (std::size_t each = 0; each < places.size(); ++each) {
      if (is_same_biomass(open[places[each]].found, with_curves[each].found))
        *with_curves[each].lake = std::move(anchored[places[each]]);
      else
        still_open.push_back(std::move(with_curves[each]));
    }
    open = std::move(still_open);
  }
  if (!open.empty())
    throw std::runtime_error(
        "no biomass for today agrees with both the crowding and the steepness; give the curve's "
        "alpha and beta");
}

}  // namespace shoal
