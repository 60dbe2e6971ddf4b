#include "long_run/branches.hpp"

#include <deque>

#include "long_run/follow.hpp"
#include "long_run/side_by_side.hpp"
#include "long_run/stability.hpp"

namespace shoal {
namespace {

// Steps along a branch, in weighted logarithms of the state and of the catch rate.
constexpr double first_step = 0.02;
constexpr double longest_step = 0.25;
constexpr double step_at_fold = 2e-3;
constexpr double shortest_step = 2e-4;
/// A step that changes the fish's sizes by more than this, and more than it changes the catch rate,
/// could pass over two folds at once.
constexpr double longest_step_in_size = 0.02;

constexpr int most_attempts = 1500;
constexpr double branch_tolerance = 1e-9;
/// A species with this share of the most fish that it has had on the branch is dwindling away.
constexpr double vanishing_share = 1e-3;

Lake lake_fished_at(Lake lake, std::size_t species, double catch_rate) {
  lake.species[species].fishery.catch_rate = catch_rate;
  lake.species[species].fishery.effort = 1;
  return lake;
}

/// A branch in one direction from its seed.
class Continuation {
 public:
  Continuation(const Lake& lake, std::size_t species, const BranchPoint& seed,
               const ContinuationRange& reach)
      : lake_(lake),
        species_(species),
        reach_(reach),
        highest_(reach.goes_beyond ? reach.beyond : reach.range),
        points_{seed} {}

  /// `direction` is 1 to set out towards heavier fishing, and -1 towards lighter.
  Branch follow(double direction) {
    for (double step = first_step; step > shortest_step && points_.size() == 1; step /= 4) {
      const double rate =
          std::clamp(rate_at(position(points_[0]) + direction * step), 0.0, highest_);
      if (rate == points_[0].catch_rate) break;
      const std::optional<BranchPoint> next = solve(rate, points_[0].point.state, {});
      if (next && length_of(change(points_[0], *next)) < longest_step) points_.push_back(*next);
    }
    for (int attempt = 0; attempt < most_attempts && points_.size() > 1 && !is_at_end();
         ++attempt) {
      if (!advance()) break;
    }
    return std::move(points_);
  }

 private:
  static double position(const BranchPoint& point) { return rate_position(point.catch_rate); }

  Variables variables() const { return {lake_, points_.back().point.state}; }

  VectorXd coordinates(const BranchPoint& point) const {
    return with_rate(variables().read(point.point.state), position(point));
  }

  VectorXd change(const BranchPoint& from, const BranchPoint& to) const {
    return coordinates(to) - coordinates(from);
  }

  double length_of(const VectorXd& change) const {
    return change.cwiseProduct(with_rate(variables().weights(), 1)).norm();
  }

  std::optional<BranchPoint> solve(double rate, const State& guess, std::optional<Arc> arc) const {
    std::deque<FixedPointSearch> searches;
    FixedPointSearch& search = searches.emplace_back(lake_fished_at(lake_, species_, rate), guess,
                                                     branch_tolerance, std::move(arc));
    run_side_by_side(searches);
    if (!search.found() || !variables().fits(search.found()->state)) return std::nullopt;
    return BranchPoint{search.lake().species[species_].fishery.catch_rate,
                       *std::move(search.found())};
  }

  VectorXd in_sizes(const VectorXd& change) const {
    return change.cwiseProduct(with_rate(variables().sizes(), 0));
  }

  /// Whether the fish's sizes change briskly in both steps, and in nearly opposite ways. At a
  /// smooth peak they also turn, but slowly.
  bool sizes_turn_sharply(const VectorXd& one, const VectorXd& other) const {
    const double first = length_of(in_sizes(one));
    const double second = length_of(in_sizes(other));
    return first > 0.1 * std::abs(rate_of(one)) && second > 0.1 * std::abs(rate_of(other)) &&
           length_of(in_sizes(one + first / second * other)) < 0.7 * first;
  }

  /// The fixed point about this far ahead; nothing if there is none, or it is off to one side.
  std::optional<BranchPoint> step_along(const VectorXd& heading, double step) const {
    const VectorXd start = coordinates(points_.back());
    VectorXd aim = start + step / length_of(heading) * heading;
    const double rate = std::clamp(rate_at(rate_of(aim)), 0.0, highest_);
    const bool is_at_bound = rate != rate_at(rate_of(aim));
    if (is_at_bound)
      aim = start + (rate_position(rate) - rate_of(start)) / rate_of(heading) * heading;
    std::optional<BranchPoint> next =
        solve(rate, variables().with(points_.back().point.state, aim),
              is_at_bound ? std::nullopt : std::optional(Arc{species_, heading}));
    const double allowed = step > step_at_fold ? step / 2 : 50 * step_at_fold;
    if (!next || next->catch_rate < 0 || next->catch_rate > highest_ ||
        !(length_of(coordinates(*next) - aim) < allowed))
      return std::nullopt;
    return next;
  }

  /// Where a size limit passes from one class to the next, a branch may fold at a sharp corner. The
  /// fish's sizes, or else the whole state, go on changing as they did, while the catch rate turns.
  std::optional<BranchPoint> step_round_corner(VectorXd heading) const {
    rate_of(heading) = 0;
    for (const VectorXd& level : {in_sizes(heading), heading}) {
      for (const double step : {step_at_fold, step_at_fold / 8}) {
        std::optional<BranchPoint> next =
            length_of(level) > 0 ? step_along(level, step) : std::nullopt;
        if (next) return next;
      }
    }
    return std::nullopt;
  }

  /// The longest step that is safe on this heading.
  double step_limit(const VectorXd& heading) const {
    const double limit = longest_step * (points_.back().catch_rate > reach_.range ? 8 : 1);
    const double in_size = length_of(in_sizes(heading));
    if (in_size <= std::abs(rate_of(heading))) return limit;
    return std::min(limit, longest_step_in_size * length_of(heading) / in_size);
  }

  /// Takes a step, or shortens the next. Returns false if the branch can be followed no further.
  bool advance() {
    const VectorXd heading = change(points_.end()[-2], points_.back());
    std::optional<BranchPoint> next = step_along(heading, step_);
    if (!next && step_ > shortest_step) {
      step_ /= 3;
      return true;
    }
    if (!next) {
      step_ = step_at_fold;
      next = step_round_corner(heading);
      if (!next) return false;
    }
    const bool folds = (position(*next) - position(points_.back())) * rate_of(heading) < 0;
    const double last_step = length_of(heading);
    // The last step cut a corner, and this one leads back to it.
    const bool cut_corner = !folds && sizes_turn_sharply(heading, change(points_.back(), *next));
    if (folds || cut_corner) highest_ = reach_.beyond;
    if ((folds || cut_corner) && step_ > step_at_fold) {  // go back, and come up to it slowly
      if ((cut_corner || last_step > step_ / 2) && points_.size() > 2) points_.pop_back();
      step_ /= 4;
      steps_held_ = 9;
      return true;
    }
    points_.insert(points_.end() - (cut_corner ? 1 : 0), *std::move(next));
    steps_held_ = folds ? 0 : steps_held_ - 1;
    if (steps_held_ <= 0)
      step_ = std::min(2 * step_, step_limit(change(points_.end()[-2], points_.back())));
    return true;
  }

  bool is_at_end() const {
    const BranchPoint& last = points_.back();
    for (std::size_t index = 0; index < lake_.species.size(); ++index) {
      const auto number = [&](const BranchPoint& point) {
        return point.point.state.stocks[index].number(lake_.species[index]);
      };
      if (number(last) < vanishing_share * number(*std::ranges::max_element(points_, {}, number)) &&
          lake_.species[index].recruitment.renews_itself() && lake_.species[index].stocking.empty())
        return true;
    }
    const bool has_come_round =
        points_.size() > 8 && lies_on(lake_, {points_.end()[-2], last}, points_.front());
    return last.catch_rate == 0 || last.catch_rate >= highest_ || has_come_round;
  }

  const Lake& lake_;
  std::size_t species_;
  ContinuationRange reach_;
  double highest_;
  Branch points_;
  double step_ = 2 * first_step;
  int steps_held_ = 0;  ///< before the step may grow again
};

void find_stability(const Lake& lake, std::size_t species, Branch& branch) {
  std::deque<Lake> lakes;
  std::vector<StabilityCheck> checks;
  std::vector<Invasion> invasions;
  std::vector<BranchPoint*> invaded;
  for (BranchPoint& each : branch) {
    checks.emplace_back(lakes.emplace_back(lake_fished_at(lake, species, each.catch_rate)),
                        each.point);
    for (std::size_t index = 0; index < lake.species.size(); ++index) {
      if (!lake.species[index].recruitment.renews_itself() ||
          each.point.state.stocks[index].number(lake.species[index]) > 0)
        continue;
      invasions.push_back({lakes.back(), index, each.point.state});
      invaded.push_back(&each);
    }
  }
  run_side_by_side(checks);
  for (BranchPoint& each : branch) each.is_stable = each.point.is_stable();
  const std::vector<InvasionGrowth> lives = invasion_growth(invasions);
  for (std::size_t each = 0; each < lives.size(); ++each)
    invaded[each]->is_stable &= lives[each].growth < 1;
}

}  // namespace

Branch follow_branch(const StationaryScenario& stationary, std::size_t species,
                     const BranchPoint& seed, const ContinuationRange& reach) {
  const auto follow_towards = [&](double direction) {
    return Continuation(stationary.lake, species, seed, reach).follow(direction);
  };
  Branch branch = follow_towards(-1);
  std::ranges::reverse(branch);
  const Branch onward = follow_towards(1);
  branch.insert(branch.end(), onward.begin() + 1, onward.end());
  find_stability(stationary.lake, species, branch);
  return branch;
}

bool lies_on(const Lake& lake, const Branch& branch, const BranchPoint& point) {
  const auto gap = [&](const BranchPoint& one, const BranchPoint& other) {
    return distance(lake, one.point.state, other.point.state) +
           std::abs(rate_position(one.catch_rate) - rate_position(other.catch_rate));
  };
  for (std::size_t each = 0; each < branch.size(); ++each) {
    const BranchPoint& before = branch[each > 0 ? each - 1 : 0];
    if (gap(before, point) + gap(point, branch[each]) <= 1.3 * gap(before, branch[each]) + 5e-3)
      return true;
  }
  return false;
}

std::vector<TippingPoint> tipping_points(const StationaryScenario& stationary, std::size_t species,
                                         const std::vector<Branch>& branches, int patience) {
  std::vector<TippingPoint> tips;
  for (std::size_t number = 0; number < branches.size(); ++number) {
    const Branch& branch = branches[number];
    for (std::size_t each = 1; each + 1 < branch.size(); ++each) {
      const BranchPoint& fold = branch[each];
      const double rise = fold.catch_rate - branch[each - 1].catch_rate;
      const std::size_t first = each - std::min<std::size_t>(each, 3);
      const auto around =
          std::span(branch).subspan(first, std::min(each + 4, branch.size()) - first);
      if (rise * (branch[each + 1].catch_rate - fold.catch_rate) >= 0 ||
          std::ranges::none_of(around, &BranchPoint::is_stable))
        continue;
      const StationaryScenario beyond =
          stationary.fished_at(species, fold.catch_rate * (rise > 0 ? 1.05 : 0.95));
      const InitialCondition initial{&beyond.lake,
                                     fold.point.state,
                                     {},
                                     invasion_growth_by_species({&beyond, 1}, patience).front()};
      LongRun next = *std::move(follow({&initial, 1}, patience).front());
      // A wrinkle in a branch is not a change of state.
      if (next.kind == LongRun::Kind::steady &&
          distance(beyond.lake, next.orbit.front(), fold.point.state) < 0.05)
        continue;
      tips.push_back({number, fold, rise > 0, std::move(next)});
    }
  }
  return tips;
}

}  // namespace shoal
