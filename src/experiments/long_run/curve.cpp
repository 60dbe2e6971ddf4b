#include "experiments/long_run/curve.hpp"

#include "experiments/long_run/alternatives.hpp"
#include "experiments/long_run/stability.hpp"
#include "scenario/sweep.hpp"
#include "support/parallel.hpp"

namespace shoal {
namespace {

/// This many points share the engine's lanes, and such batches are shared among the threads.
constexpr std::size_t points_in_batch = 20;
constexpr std::size_t most_points = 10'000;

}  // namespace

int declare_patience(Keys& keys) {
  return keys.whole("patience", measures::whole.from(100).to(20'000), usual_patience,
                    "The most years to wait for a stock that has no stable level.");
}

CurveSettings declare_curve(Keys& keys) {
  CurveSettings settings{
      .species =
          keys.free("species", "The one whose fishing varies. Needed if several are fished."),
      .patience = declare_patience(keys)};
  static const NodePtr usual = make_map(
      {{"from", make_scalar("0")}, {"to", make_scalar("2")}, {"step", make_scalar("0.05")}});
  const NodePtr rates =
      keys.free("catch_rates", "A list, or a range {from, to, step}; 0 is always added.", usual);
  if (!rates) return settings;
  std::vector<double>& grid = settings.catch_rates;
  grid = Values::numbers(rates, keys.path("catch_rates"), measures::rate.to(heaviest_fishing),
                         most_points);
  grid.push_back(0);
  std::ranges::sort(grid);
  grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
  if (grid.size() < 2) keys.refuse("catch_rates", "there must be a rate above 0");
  return settings;
}

Curve::Curve(Settled settled, std::size_t species, const CurveSettings& settings, Search search,
             const Tick& progress)
    : settled_(std::move(settled)),
      species_(species),
      patience_(settings.patience),
      was_continued_(search == Search::all_states && may_gain_from_crowding(settled_.lake)),
      points_(settings.catch_rates.size()) {
  if (!settled_.lake.species[species].fishery.others.empty())
    unfished_ = long_run(settled_.unfished(species), patience_);
  std::optional<UnfishedRun> unfished;
  if (search == Search::all_states)
    unfished = {species, unfished_ ? *unfished_ : long_run(settled_.unfished(species), patience_)};
  const std::size_t batches =
      std::max<std::size_t>(1, (points_.size() + points_in_batch / 2) / points_in_batch);
  parallel_for(batches, [&](std::size_t batch) {
    std::vector<Settled> lakes;
    for (std::size_t each = batch; each < points_.size(); each += batches)
      lakes.push_back(settled_.fished_at(species, settings.catch_rates[each]));
    std::vector<std::vector<LongRun>> states;
    if (unfished) {
      states = stable_states(lakes, patience_, &*unfished);
    } else {
      for (LongRun& run : long_runs(lakes, patience_))
        states.emplace_back().push_back(std::move(run));
    }
    for (std::size_t each = 0; each < lakes.size(); ++each) {
      const std::size_t place = batch + each * batches;
      points_[place] = {settings.catch_rates[place], std::move(states[each])};
    }
    progress(static_cast<double>(lakes.size()) / static_cast<double>(points_.size()));
  });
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
        return lies_on(settled_.lake, branch, seed);
      };
      if (run.is_extinct(species_)) {
        extinct.push_back(seed);
      } else if (!was_continued_) {
        if (living.empty() || living.back().catch_rate < seed.catch_rate) living.push_back(seed);
      } else if (std::ranges::none_of(branches_, holds_seed)) {
        branches_.push_back(follow_branch(settled_, species_, seed, {range, beyond, has_several}));
      }
    }
  }
  for (Branch* branch : {&living, &extinct}) {
    if (!branch->empty()) branches_.push_back(std::move(*branch));
  }
}

CurvePoint Curve::near(double catch_rate, const LongRun& neighbour, bool check_stability) const {
  const Settled fished = settled_.fished_at(species_, catch_rate);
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
