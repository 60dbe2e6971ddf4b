#include "engine/quota.hpp"

namespace shoal {
namespace {

constexpr double quota_tolerance = 1e-12;
constexpr int most_attempts = 40;

}  // namespace

bool QuotaSearch::is_needed(const Trial& trial) {
  const auto has_quota = [](const Fishery& fishery) {
    return fishery.control && fishery.control->sets == ControlRule::Sets::quota;
  };
  return !trial.failed() && std::ranges::any_of(trial.lake->species, [&](const Species& species) {
    return species.any_fishery(has_quota);
  });
}

QuotaSearch::QuotaSearch(Trial& trial)
    : trial_(&trial), opening_(trial.state), last_(opening_.stocks.size()) {
  trial.quota_efforts.assign(last_.size(), 1);
}

Trial* QuotaSearch::next_year() {
  if (trial_->quota_efforts.empty()) return nullptr;
  bool is_met = true;
  for (std::size_t index = 0; index < last_.size() && !trial_->failed(); ++index) {
    const FisheryRecord& fishery = trial_->record.stocks[index].fisheries.front();
    double& effort = trial_->quota_efforts[index];
    const Attempt now{effort, fishery.creel.harvested.weight};
    const double excess = now.yield / fishery.quota - 1;
    if (!(std::abs(excess) > quota_tolerance) || (excess < 0 && effort == 1)) continue;
    // The secant method, in logarithms. Yield rises at most in proportion to effort.
    const Attempt before = std::exchange(last_[index], now);
    const double slope = std::log(now.yield / before.yield) / std::log(now.effort / before.effort);
    effort = std::min(
        1.0, effort * std::pow(1 + excess, -1 / (slope > 0 ? std::clamp(slope, 0.05, 2.0) : 1)));
    is_met = false;
  }
  if (is_met || ++attempts_ == most_attempts) {
    trial_->quota_efforts.clear();
    return nullptr;
  }
  trial_->state = opening_;
  return trial_;
}

}  // namespace shoal
