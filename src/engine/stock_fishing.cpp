/// The year's fisheries, as control rules, anglers and the size of the stock make them.

#include "engine/stock.hpp"

namespace shoal {
namespace {

/// Stands for 0 in a Memory.
constexpr double nothing_remembered = 1e-30;

/// A memory that is new takes the past to have been like the present.
void remember(Memory& memory, double value, std::size_t years) {
  if (years > 0) memory.push_back(std::fmax(value, nothing_remembered));
  if (memory.size() > years)
    memory.erase(memory.begin(), memory.end() - static_cast<std::ptrdiff_t>(years));
  if (memory.size() < years)
    memory.insert(memory.begin(), years - memory.size(), double{memory.front()});
}

std::size_t catch_memory(std::size_t fishery) { return 1 + 2 * fishery; }
std::size_t size_memory(std::size_t fishery) { return 2 + 2 * fishery; }

/// Of the control rules that begin after this year, the one that looks furthest back; null if none.
const ControlRule* coming_rule(const Species& species, int year) {
  const ControlRule* rule = nullptr;
  for (const auto& [first_year, fishery] : species.later_fisheries) {
    if (first_year > year && fishery.control &&
        (rule == nullptr || fishery.control->delay > rule->delay))
      rule = &*fishery.control;
  }
  return rule;
}

}  // namespace

void Stock::open_fisheries(Random survey, double quota_effort) {
  Fishery own = species_->fishery_in(year_);
  const bool answers = own.answers_to_stock() || coming_rule(*species_, year_) != nullptr;
  has_fleets_ = !own.is_plain() || (own.vulnerable.logistic && !species_->length_cv.empty());
  fisheries_ = std::exchange(own.others, {});
  fisheries_.insert(fisheries_.begin(), std::move(own));
  record_->fisheries.resize(fisheries_.size());
  state_->memories.resize(answers ? catch_memory(fisheries_.size()) : 0);
  for (std::size_t index = 0; index < fisheries_.size(); ++index) {
    Fishery& fishery = fisheries_[index];
    if (fishery.anglers && fishery.anglers->response &&
        !state_->memories[catch_memory(index)].empty())
      fishery.effort *=
          fishery.anglers->response->factor(state_->memories[catch_memory(index)].front(),
                                            state_->memories[size_memory(index)].front());
    if (index == 0 && answers) follow_control_rule(survey, quota_effort);
    if (fishery.hyperstability)
      fishery.catch_rate *= fishery.hyperstability->catchability(record_->ledger.census.weight);
    FisheryRecord& record = record_->fisheries[index];
    record.name = fishery.name;
    record.effort = fishery.effort;
    record.catch_rate = fishery.catch_rate * fishery.effort;
    if (fishery.anglers) record.hours = fishery.anglers->hours;
  }
}

/// A rule can only hold effort down. It does not know of hyperstability, so that still adds to the
/// catch.
void Stock::follow_control_rule(Random survey, double quota_effort) {
  Fishery& fishery = fisheries_.front();
  Memory& past = state_->memories.front();
  const ControlRule* coming = coming_rule(*species_, year_);
  if (!fishery.control && coming == nullptr) return past.clear();
  const ControlRule& rule = fishery.control ? *fishery.control : *coming;
  const double now =
      (rule.counts_only_adults ? record_->ledger.adults : record_->ledger.census).weight;
  const std::size_t years_back = std::min<std::size_t>(rule.delay, past.size());
  const double then = years_back == 0 ? now : past[past.size() - years_back];
  remember(past, now, std::max(rule.delay, coming != nullptr ? coming->delay : 0));
  if (!fishery.control) return;
  state_->survey_deviation = rule.error.next(state_->survey_deviation, survey.normal(), year_ == 1);
  FisheryRecord& record = record_->fisheries.front();
  record.estimate = then * rule.error.factor(state_->survey_deviation);
  if (rule.sets == ControlRule::Sets::catch_rate) {
    fishery.effort = std::fmin(fishery.effort, rule.value(record.estimate) / fishery.catch_rate);
  } else if (rule.sets == ControlRule::Sets::quota) {
    record.quota = rule.value(record.estimate);
    fishery.effort *= record.quota > 0 ? quota_effort : 0;
  } else {
    fishery.rules = rule.limits(record.estimate, fishery.rules);
  }
}

void Stock::remember_fishing() {
  for (std::size_t index = 0; index < fisheries_.size() && !state_->memories.empty(); ++index) {
    const std::optional<Anglers>& anglers = fisheries_[index].anglers;
    const FisheryRecord& record = record_->fisheries[index];
    Tally caught = record.creel.harvested;
    caught += record.creel.released;
    const std::size_t years = anglers && anglers->response ? anglers->response->lag : 0;
    // A year with no trips gives the anglers no news, so they go by what they last knew.
    Memory& catches = state_->memories[catch_memory(index)];
    Memory& sizes = state_->memories[size_memory(index)];
    const bool has_news = record.trips > 0 || years == 0;
    if (!has_news && catches.empty()) continue;
    remember(catches, has_news ? caught.number / record.trips : catches.back(), years);
    remember(sizes, has_news ? caught.weight / caught.number : sizes.back(), years);
  }
}

double Stock::exposure(std::size_t cohort, double day, std::size_t fishery) const {
  const std::size_t age_class = class_of(cohort);
  const double now = day + day_epsilon;
  return fisheries_[fishery].vulnerable.share(age_class,
                                              species_->age_of(age_class) + now / days_per_year,
                                              state_->cohorts[cohort].mature) *
         species_->fishing_seasons.intensity(age_class, now);
}

double Stock::trips(double day, std::size_t fishery) const {
  const Fishery& own = fisheries_[fishery];
  if (!own.anglers || !own.rules.has_fishing(day + day_epsilon)) return 0;
  return own.anglers->trips * own.effort *
         species_->fishing_seasons.intensity(species_->listed_classes() - 1, day + day_epsilon);
}

}  // namespace shoal
