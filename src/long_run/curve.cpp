#include "long_run/curve.hpp"

#include "long_run/alternatives.hpp"
#include "long_run/stability.hpp"
#include "support/parallel.hpp"

namespace shoal {
namespace {

/// This many points share the engine's lanes, and such batches are shared among the threads.
constexpr std::size_t points_in_batch = 20;

}  // namespace

Curve::Curve(StationaryScenario stationary, std::size_t species,
             const std::vector<double>& catch_rates, int patience, Search search,
             const std::function<void(double)>& progress)
    : stationary_(std::move(stationary)),
      species_(species),
      patience_(patience),
      was_continued_(search == Search::all_states && may_gain_from_crowding(stationary_.lake)),
      points_(catch_rates.size()) {
  if (!stationary_.lake.species[species].fishery.others.empty())
    unfished_ = long_run(stationary_.unfished(species), patience_);
  const std::size_t batches =
      std::max<std::size_t>(1, (points_.size() + points_in_batch / 2) / points_in_batch);
  parallel_for(batches, [&](std::size_t batch) {
    std::vector<StationaryScenario> lakes;
    for (std::size_t each = batch; each < points_.size(); each += batches)
      lakes.push_back(stationary_.fished_at(species, catch_rates[each]));
    std::vector<std::vector<LongRun>> states;
    if (search == Search::all_states) {
      states = stable_states(lakes, patience_, [&](std::size_t, std::size_t, std::size_t fished) {
        return fished == species;
      });
    } else {
      states = own_states(lakes, patience_);
    }
    for (std::size_t each = 0; each < lakes.size(); ++each) {
      const std::size_t place = batch + each * batches;
      points_[place] = {catch_rates[place], std::move(states[each])};
    }
    if (progress) progress(static_cast<double>(lakes.size()) / static_cast<double>(points_.size()));
  });
  find_branches();
}

Curve::Curve(StationaryScenario stationary, std::size_t species,
             const std::vector<double>& catch_rates, double tested_rate)
    : stationary_(std::move(stationary)),
      species_(species),
      patience_(usual_patience),
      was_continued_(false),
      points_(catch_rates.size()) {
  const LongRun tested = long_run(stationary_.fished_at(species, tested_rate), patience_);
  parallel_for(points_.size(),
               [&](std::size_t each) { points_[each] = near(catch_rates[each], tested, false); });
  find_branches();
}

void Curve::find_branches() {
  const double range = points_.back().catch_rate;
  const double beyond = std::max(range, highest_followed);
  const bool has_several =
      std::ranges::any_of(points_, [](const CurvePoint& point) { return point.states.size() > 1; });
  Branch living;
  Branch extinct;
  for (const CurvePoint& point : points_) {
    for (const LongRun& run : point.states) {
      if (!run.fixed_point || !run.is_settled()) continue;
      const BranchPoint seed{point.catch_rate, *run.fixed_point, run.fixed_point->is_stable()};
      const auto holds_seed = [&](const Branch& branch) {
        return lies_on(stationary_.lake, branch, seed);
      };
      if (run.is_extinct(species_)) {
        extinct.push_back(seed);
      } else if (!was_continued_) {
        if (living.empty() || living.back().catch_rate < seed.catch_rate) living.push_back(seed);
      } else if (std::ranges::none_of(branches_, holds_seed)) {
        branches_.push_back(
            follow_branch(stationary_, species_, seed, {range, beyond, has_several}));
      }
    }
  }
  for (Branch* branch : {&living, &extinct}) {
    if (!branch->empty()) branches_.push_back(std::move(*branch));
  }
}

CurvePoint Curve::near(double catch_rate, const LongRun& neighbour, bool check_stability) const {
  const StationaryScenario fished = stationary_.fished_at(species_, catch_rate);
  if (neighbour.kind == LongRun::Kind::steady && !neighbour.is_only_state &&
      !neighbour.is_extinct(species_)) {
    std::optional<FixedPoint> point =
        find_fixed_point(fished.lake, neighbour.orbit.front(), check_stability);
    if (point && (!check_stability || point->is_stable()))
      return {catch_rate, {LongRun::steady_at(*std::move(point))}};
  }
  return {catch_rate, {long_run(fished, patience_)}};
}

double Curve::yield(const LongRun& run) const {
  const auto harvest = [](const Ledger& ledger) { return ledger.creel.harvested.weight; };
  return run.is_settled() ? run.mean(species_, harvest) : unknown;
}

}  // namespace shoal
