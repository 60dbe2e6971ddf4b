/// What is done to a stock at an instant: spawning, recruitment, stocking, thinning and ageing.

#include <fmt/core.h>

#include "engine/stock.hpp"

namespace shoal {

void Stock::spawn(const Stock& twin) {
  const Species& species = *species_;
  const double day = species.recruitment.spawning_day;
  Ledger& ledger = record_->ledger;
  double spawn = 0;
  double spawn_if_unfished = 0;
  for (std::size_t index = 0; index < cohorts().size(); ++index) {
    Cohort& cohort = cohorts()[index];
    if (cohort.number == 0) continue;
    const std::size_t age_class = class_of(index);
    const auto weight = [&](bool held) {
      return held ? twin.state_->cohorts[index].weight : cohort.weight;
    };
    double before = species.matures_by_size() ? cohort.mature : 0;
    if (!species.matures_by_size() && age_class > 0)
      before = species.mature_share(age_class - 1, 0, 0);
    cohort.mature = species.mature_share(age_class, weight(species.held.maturity), day);
    if (cohort.mature == 0) continue;
    ledger.spawners += cohort.mature * cohort.tally();
    ledger.new_spawners +=
        std::max(0.0, cohort.mature - (age_class > 0 ? before : 0)) * cohort.number;
    const double own = cohort.mature * cohort.number *
                       species.spawn_per_adult(age_class, weight(species.held.fecundity));
    spawn += own;
    spawn_if_unfished += own * std::exp(std::min(cohort.hazard, 600.0));
  }
  if (spawn > 0) ledger.spawning_potential = spawn / spawn_if_unfished;
  if (species.recruitment.fecundity) ledger.eggs = spawn;
  state_->young.back() = species.recruitment.young(ledger.eggs);
}

void Stock::recruit() {
  const Species& species = *species_;
  const Recruitment& recruitment = species.recruitment;
  std::vector<double>& young = state_->young;
  const double brood = young.front();
  std::shift_left(young.begin(), young.end(), 1);
  young.back() = 0;

  const Start& start = species.start;
  const bool given = year_ <= std::ssize(start.recruits);
  const double number =
      given ? start.recruits[year_ - 1]
            : recruitment.recruits(brood) * recruitment.variation.factor(state_->deviation);
  double weight = recruitment.entry_weight;
  if (const auto* ford = std::get_if<FordGrowth>(&species.growth)) {
    weight = species.length_weight.weight(ford->first_length(brood));
  }
  if (year_ == 1 && !start.weights.empty() && start.weights.front() > 0)
    weight = start.weights.front();
  record_->ledger.recruits += add_fish(0, number, weight, recruitment.entry_day);
}

void Stock::add_stock(const Stocking& stocking) {
  record_->ledger.stocked += add_fish(stocking.age - species_->first_age, stocking.number,
                                      stocking.weight, stocking.when.day);
}

/// Newcomers mix with the fish already there. Under prescribed growth they take those fish's
/// weight.
Tally Stock::add_fish(std::size_t age_class, double number, double weight, double day) {
  const Species& species = *species_;
  Tally added;
  for (std::size_t group = 0; group < species.groups.size() && number > 0; ++group) {
    const std::size_t index = age_class * species.groups.size() + group;
    Cohort& cohort = cohorts()[index];
    Cohort arrivals{number * species.groups[group].share, weight * species.weight_factor(group)};
    if (!species.is_food_limited()) {
      if (cohort.number == 0) paths_[index] = species.path(age_class, group, arrivals.weight);
      arrivals.weight = path_weight(index, day);
    }
    arrivals.mature = species.mature_share(age_class, arrivals.weight, day);
    const double total = cohort.number + arrivals.number;
    const double share = arrivals.number / total;
    cohort = {total, std::lerp(cohort.weight, arrivals.weight, share),
              std::lerp(cohort.mature, arrivals.mature, share), cohort.hazard * (1 - share)};
    added += arrivals.tally();
  }
  return added;
}

void Stock::thin(const Thinning& thinning) {
  for (std::size_t index = 0; index < cohorts().size(); ++index) {
    Cohort& cohort = cohorts()[index];
    const int age = species_->age_of(class_of(index));
    if (age < thinning.from_age || age > thinning.to_age) continue;
    const NormalLengths<> lengths =
        species_->lengths(class_of(index), cohort.weight, thinning.when.day);
    const double share =
        thinning.share * lengths.share_between(thinning.from_length, thinning.to_length);
    record_->ledger.thinned += share * cohort.tally();
    cohort.number *= 1 - share;
  }
}

void Stock::close() {
  const Species& species = *species_;
  Ledger& ledger = record_->ledger;
  const auto groups = std::ssize(species.groups);
  for (auto last = cohorts().end() - groups; last != cohorts().end(); ++last) {
    ledger.aged_out += last->tally();
  }
  std::shift_right(cohorts().begin(), cohorts().end(), groups);
  std::fill_n(cohorts().begin(), groups, Cohort{});

  const double left = state_->number(species);
  if (species.recruitment.renews_itself() && left < species.extinct_below &&
      (left > 0 || ledger.census.number > 0)) {
    for (Cohort& cohort : cohorts()) {
      ledger.natural_deaths += cohort.tally();
      cohort = {};
    }
    std::ranges::fill(state_->young, 0);
    record_->notes.push_back(fmt::format("extinct in year {}", year_));
  }
}

}  // namespace shoal
