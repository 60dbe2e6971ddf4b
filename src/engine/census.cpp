#include "engine/census.hpp"

#include <deque>

#include "models/yield/life_table.hpp"

namespace shoal {
namespace {

/// Stands in an empty class, so that its death rates can be measured.
constexpr double trace_of_fish = 1e-30;
/// The first class both comes from the broods and helps to spawn them, so they are found by turns.
constexpr int most_turns = 20;

bool lacks_broods(const Species& species) {
  return !species.start.numbers.empty() && species.recruitment.renews_itself() &&
         std::ssize(species.start.recruits) < species.first_age;
}

bool has_past(const Species& species) { return lacks_broods(species) || species.start.was_fished; }

/// The lake in an ordinary year before the start.
Lake year_before(Lake lake) {
  for (Pool& pool : lake.pools) pool.variation = {};
  for (Species& species : lake.species) {
    species.later_fisheries.clear();
    species.stocking.clear();
    species.thinning.clear();
    species.recruitment.variation = {};
    species.extinct_below = 0;
    for (std::vector<double>* counts : {&species.start.numbers, &species.start.recruits})
      std::ranges::replace(*counts, 0, trace_of_fish);
    if (!species.start.was_fished) {
      species.fishery = {};
      species.history.fishing.clear();
      species.history.catch_rates.clear();
    }
    species.history.numbers.clear();
  }
  return lake;
}

/// Each cohort has been through every class below its own. `after` began the year with no hazard.
void add_hazards(const Species& species, const StockState& after, StockState& stock) {
  const std::size_t lines = species.lines.size();
  for (std::size_t index = lines; index < stock.cohorts.size(); ++index)
    stock.cohorts[index].hazard = stock.cohorts[index - lines].hazard + after.cohorts[index].hazard;
}

/// Returns whether they were already right.
bool fill_broods(const Species& species, double eggs, StockState& stock) {
  const double brood = species.recruitment.young(eggs);
  const bool was_right = std::abs(stock.young.back() - brood) <= 1e-12 * brood;
  std::fill(stock.young.begin() + std::ssize(species.start.recruits), stock.young.end(), brood);
  return was_right;
}

/// A census has one number for the plus group. The closed form spreads it over its ages where there
/// is one, and otherwise a rehearsal must.
bool rehearses_plus_group(const Species& species) {
  return species.plus_age && species.start.is_counted && species.start.was_fished &&
         !closed_form_obstacle(species).empty();
}

/// Gives the plus group the ages of a steady stock, at the survival that led to `after`. Returns
/// whether it had them already.
bool spread_plus_group(const Species& species, const StockState& after, StockState& stock) {
  const std::size_t lines = species.lines.size();
  const std::size_t first = species.first_cohort(species.listed_classes() - 1);
  bool was_right = true;
  for (std::size_t youngest = first; youngest < first + lines; ++youngest) {
    std::vector<double> survivors{1};
    double all_survivors = 1;
    double counted = stock.cohorts[youngest].number;
    for (std::size_t index = youngest + lines; index < stock.cohorts.size(); index += lines) {
      survivors.push_back(survivors.back() * after.cohorts[index].number /
                          (stock.cohorts[index - lines].number + tiny));
      all_survivors += survivors.back();
      counted += stock.cohorts[index].number;
    }
    for (std::size_t older = 0; older < survivors.size() && counted > 0; ++older) {
      double& number = stock.cohorts[youngest + older * lines].number;
      const double steady = counted * survivors[older] / all_survivors;
      was_right &= std::abs(steady - number) <= 1e-9 * counted;
      number = steady;
    }
  }
  return was_right;
}

/// Returns whether another turn is needed.
bool learn_from(const Trial& rehearsal, Trial& trial) {
  bool is_done = true;
  for (std::size_t index = 0; index < trial.lake->species.size(); ++index) {
    const Species& species = trial.lake->species[index];
    StockState& stock = trial.state.stocks[index];
    if (species.start.was_fished) add_hazards(species, rehearsal.state.stocks[index], stock);
    if (rehearses_plus_group(species))
      is_done &= spread_plus_group(species, rehearsal.state.stocks[index], stock);
    if (lacks_broods(species))
      is_done &= fill_broods(species, rehearsal.record.stocks[index].ledger.eggs, stock);
  }
  return !is_done;
}

}  // namespace

void infer_past(std::span<Trial> trials) {
  std::deque<Lake> lakes;
  std::vector<std::pair<Trial*, const Lake*>> open;
  for (Trial& trial : trials) {
    if (std::ranges::any_of(trial.lake->species, has_past))
      open.emplace_back(&trial, &lakes.emplace_back(year_before(*trial.lake)));
  }
  for (int turn = 0; turn < most_turns && !open.empty(); ++turn) {
    std::vector<Trial> rehearsals;
    for (const auto& [trial, lake] : open) {
      State& state = rehearsals.emplace_back(*lake).state;
      for (std::size_t index = 0; index < state.stocks.size(); ++index) {
        const StockState& so_far = trial->state.stocks[index];
        state.stocks[index].young = so_far.young;
        if (!rehearses_plus_group(lake->species[index])) continue;
        for (std::size_t each = 0; each < so_far.cohorts.size(); ++each) {
          if (so_far.cohorts[each].number > 0)
            state.stocks[index].cohorts[each].number = so_far.cohorts[each].number;
        }
      }
    }
    advance_year(rehearsals);
    decltype(open) still_open;
    for (std::size_t each = 0; each < open.size(); ++each) {
      // A year that fails here will fail in the run itself, which then says why.
      if (!rehearsals[each].failed() && learn_from(rehearsals[each], *open[each].first))
        still_open.push_back(open[each]);
    }
    open = std::move(still_open);
  }
}

}  // namespace shoal
