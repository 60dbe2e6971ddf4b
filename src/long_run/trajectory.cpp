#include "long_run/trajectory.hpp"

#include <fmt/format.h>

#include <deque>

#include "long_run/convergence.hpp"
#include "long_run/cycles.hpp"
#include "long_run/rough.hpp"
#include "long_run/side_by_side.hpp"
#include "long_run/stability.hpp"

namespace shoal {
namespace {

using Kind = LongRun::Kind;

constexpr double most_fish = 1e25;
/// A lake that changes by less than this in a year is near enough to some fixed point to look for
/// it.
constexpr double slow_change = 0.01;
/// Convergence tolerances: for a fixed point, and for a known state, which a rough copy only nears.
constexpr double near_fixed_point = 0.01;
constexpr double near_known_state = 0.05;
/// Swings that grow by less than this factor a year take thousands of years to reach their full
/// size. A lake within `small_swing` of such a fixed point is given up to `most_waits` times the
/// patience.
constexpr double barely_unstable = 1.01;
constexpr int most_waits = 8;
/// A rough run that sits on a size limit for this long fails, and so is left to the lake itself.
constexpr int most_years_on_limit = 4;

/// One departure's years: see `run_side_by_side`.
///
/// The years are run, and reviewed at longer and longer intervals. A review looks for a fixed point
/// and its stability; then for an exact cycle, for species that are dying out, and for lasting
/// swings.
class Trajectory {
 public:
  Trajectory(const InitialCondition& initial, int patience)
      : initial_(initial),
        lake_(*initial.lake),
        patience_(patience),
        trial_(lake_, initial.state),
        peaks_(lake_.species.size()) {
    trial_.state.year = 1;
    if (initial.known != nullptr && initial.known->is_settled())
      to_known_.emplace(lake_, *initial.known, near_known_state);
    for (std::size_t index = 0; index < peaks_.size(); ++index) {
      if (cannot_invade(index) && !may_gain_from_crowding(lake_)) remove(index);
    }
    if (is_empty()) leg_ = initial.legs.size();
  }
  Trajectory(const Trajectory&) = delete;  // its parts point to its lake
  Trajectory& operator=(const Trajectory&) = delete;

  Trial* next_year() {
    if (check_) return continue_check();
    if (search_) return continue_search();
    return std::exchange(has_started_, true) ? take_year() : run_year();
  }

  std::optional<LongRun> take_result() {
    if (result_ && result_->is_settled() && result_->years.empty()) record_years();
    return std::move(result_);
  }

 private:
  bool cannot_invade(std::size_t index) const {
    return initial_.when_rare[index].growth < 1 - FixedPoint::neutral &&
           lake_.species[index].stocking.empty();
  }

  /// Whether so few are left that they are the rounding of a stock which cannot come back. That
  /// includes any that a leg has given to a species which was removed.
  bool has_vanished(std::size_t index, double number) const {
    if (cannot_invade(index) && lake_.species[index].recruitment.number == 0) return true;
    return number < 1e-15 * peaks_[index] && !(initial_.when_rare[index].growth > 1);
  }

  bool is_empty() const {
    return std::ranges::all_of(lake_.species, [](const Species& species) {
      return species.replayed || (species.recruitment.number == 0 && species.stocking.empty());
    });
  }

  void remove(std::size_t index) {
    remove_stock(trial_.state, index);
    lake_.species[index].recruitment.number = 0;
  }

  double number(const State& state, std::size_t index) const {
    return state.stocks[index].number(lake_.species[index]);
  }
  bool is_on_leg() const { return leg_ < initial_.legs.size(); }

  Trial* run_year() {
    while (is_on_leg() && years_on_leg_ >= initial_.legs[leg_].years) {
      ++leg_;
      years_on_leg_ = 0;
    }
    if (is_on_leg() && years_on_leg_ == 0) leg_start_ = trial_.state;
    trial_.lake = is_on_leg() ? &initial_.legs[leg_].lake : &lake_;
    return &trial_;
  }

  Trial* take_year() {
    const bool is_like_lake = !is_on_leg() || initial_.legs[leg_].is_like_lake;
    if (trial_.failed()) {
      if (!is_on_leg() || !is_like_lake)
        return finish({.kind = Kind::failed, .message = trial_.failure});
      trial_ = Trial(lake_, leg_start_);
      years_on_leg_ = initial_.legs[leg_].years;
      return run_year();
    }
    for (std::size_t index = 0; index < peaks_.size(); ++index) {
      const double now = number(trial_.state, index);
      if (now > most_fish) return give_up(lake_.species[index].name + " grows without limit");
      if (is_on_leg()) continue;
      peaks_[index] = std::max(peaks_[index], now);
      if (now > 0 && has_vanished(index, now)) {
        remove(index);
        forget_years(first_review());
      }
    }
    const bool is_on_limit =
        lake_.solver.is_rough && sits_on_size_limit(*trial_.lake, trial_.state);
    years_on_limit_ = is_on_limit ? years_on_limit_ + 1 : 0;
    if (years_on_limit_ == most_years_on_limit) return finish({.kind = Kind::failed});
    if (to_known_ && is_like_lake) {
      to_known_->add(trial_.state);
      if (to_known_->has_converged()) return nullptr;
    }
    if (is_on_leg()) {
      ++years_on_leg_;
      return run_year();
    }
    states_.push_back(trial_.state);
    if (keeps_records()) records_.push_back(trial_.record);
    if (to_fixed_point_) {
      to_fixed_point_->add(trial_.state);
      if (to_fixed_point_->has_converged()) return finish(std::move(steady_));
    }
    return is_due_for_review() ? start_search() : run_year();
  }

  bool is_due_for_review() {
    const std::size_t years = states_.size();
    if (years >= next_review_) return true;
    const bool has_slowed =
        years > 1 && distance(lake_, states_[years - 1], states_[years - 2]) < slow_change;
    return (has_slowed || is_empty()) && !std::exchange(has_looked_early_, true);
  }

  Trial* start_search() {
    search_.emplace(lake_, trial_.state);
    return continue_search();
  }

  Trial* continue_search() {
    if (Trial* year = search_->next_year()) return year;
    std::optional<FixedPoint> found = std::move(search_->found());
    search_.reset();
    if (!found || (point_ && distance(lake_, found->state, point_->state) < 1e-6)) return review();
    to_fixed_point_.reset();
    point_ = std::move(found);
    check_.emplace(lake_, *point_);
    return continue_check();
  }

  Trial* continue_check() {
    if (Trial* year = check_->next_year()) return year;
    check_.reset();
    if (std::isnan(point_->eigenvalue.real()))
      return finish({.kind = Kind::failed,
                     .message = "the leading eigenvalue at its fixed point could not be found, so "
                                "its stability is not known; use type simulate"});
    if (point_->is_stable()) {
      steady_ = LongRun::steady_at(*point_);
      to_fixed_point_.emplace(lake_, steady_, near_fixed_point);
      for (const State& state : states_) to_fixed_point_->add(state);
      if (is_empty() || to_fixed_point_->has_converged()) return finish(std::move(steady_));
    }
    return review();
  }

  Trial* review() {
    const std::size_t years = states_.size();
    if (years < next_review_) return run_year();
    const bool is_last = years >= patience_;
    if (is_last && to_fixed_point_ && to_fixed_point_->is_converging(years / 4))
      return finish(std::move(steady_));
    const bool has_neutral =
        std::ranges::any_of(initial_.when_rare, is_neutral, &InvasionGrowth::growth);
    if (const auto turns =
            exact_cycle(lake_, states_, has_neutral ? 2 * FixedPoint::neutral : 1e-12)) {
      return finish_on(
          *turns,
          turns->years == 1 && has_neutral
              ? "neutral: nothing draws the stock to this level, and it stays wherever it starts"
              : "");
    }
    next_review_ = std::min(2 * years, patience_);
    if (drop_declining()) {
      forget_years(first_review());
    } else if (initial_.needs_steady_state && years > first_review() && is_driven_from_point()) {
      return give_up("it swings about an unstable fixed point");
    } else if (years >= patience_ / 3) {
      if (is_near_barely_unstable_point()) return review_slow_swings();
      if (const auto turns = sustained_oscillation(states_, is_last ? 0.25 : 0.02))
        return finish_on(*turns, "");
      if (is_last)
        return give_up(
            fmt::format("still changing after {} years; raise experiment.patience", years));
    }
    return run_year();
  }

  std::size_t first_review() const { return std::min(3 * lifespan(lake_) + 3, patience_); }

  /// Starts the wait afresh, where the years so far would hide a cycle that follows them.
  void forget_years(std::size_t next_review) {
    states_.clear();
    records_.clear();
    next_review_ = next_review;
  }

  bool is_driven_from_point() const {
    return point_ && !point_->is_stable() && point_->oscillates();
  }

  bool is_near_barely_unstable_point() const {
    if (!is_driven_from_point() || std::abs(point_->eigenvalue) >= barely_unstable) return false;
    return std::ranges::all_of(
        std::span(states_).last(states_.size() / 3),
        [&](const State& state) { return distance(lake_, state, point_->state) < small_swing; });
  }

  /// Swings are full-grown only once they change by much less than small ones would.
  Trial* review_slow_swings() {
    const double growth = std::abs(point_->eigenvalue);
    const double change_if_small = std::pow(growth, static_cast<double>(states_.size()) / 3) - 1;
    if (const auto turns = sustained_oscillation(states_, std::min(0.02, change_if_small / 4)))
      return finish_on(*turns, "");
    if (states_.size() < patience_) return run_year();
    if (++waits_ < most_waits) {
      forget_years(patience_);
      return run_year();
    }
    LongRun steady = LongRun::steady_at(*point_);
    steady.message = fmt::format(
        "barely unstable: small swings about this state grow by {:.2g}% a year, and the cycle that "
        "they lead to was not found; raise experiment.patience",
        100 * std::max(0.0, growth - 1));
    return finish(std::move(steady));
  }

  /// Takes out species that cannot grow when rare, have no stable level, and keep falling.
  bool drop_declining() {
    bool dropped = false;
    const std::size_t span = states_.size() / 4;
    for (std::size_t index = 0; index < peaks_.size() && span >= lifespan(lake_); ++index) {
      if (!cannot_invade(index) || number(trial_.state, index) == 0) continue;
      std::array<double, 3> highest{};
      for (std::size_t each = 0; each < 3 * span; ++each)
        highest[each / span] =
            std::max(highest[each / span], number(states_[states_.size() - 1 - each], index));
      // A stock that is merely sinking to a level falls by less and less.
      const double fall = states_.size() >= patience_ && !point_ ? 1 : 0.5;
      if (highest[0] >= fall * highest[1] || highest[1] >= fall * highest[2]) continue;
      if (to_fixed_point_ && highest[0] > number(point_->state, index) / 10) continue;
      remove(index);
      dropped = true;
    }
    if (dropped) {
      to_fixed_point_.reset();
      point_.reset();
      has_looked_early_ = false;
    }
    return dropped;
  }

  Trial* finish_on(const CycleSpan& turns, std::string message) {
    const bool cycles = turns.years > 1;
    const auto orbit = std::span(states_).subspan(turns.first_year, turns.years);
    // The year that starts from a state is the one after that which ended in it.
    std::vector<YearRecord> years;
    if (turns.first_year + turns.years < records_.size())
      std::ranges::move(std::span(records_).subspan(turns.first_year + 1, turns.years),
                        std::back_inserter(years));
    return finish({.kind = cycles ? Kind::cycle : Kind::steady,
                   .message = std::move(message),
                   .years = std::move(years),
                   .orbit = {orbit.begin(), orbit.end()},
                   .period = cycles ? turns.period : unknown,
                   .repeats = turns.repeats,
                   .fixed_point = point_});
  }

  /// A small lake's books cost less to keep than to make again, where they may well be needed.
  bool keeps_records() const {
    constexpr std::size_t most_cohorts = 20;
    std::size_t cohorts = 0;
    for (const Species& species : lake_.species) cohorts += species.cohorts();
    return cohorts <= most_cohorts && initial_.known == nullptr && !initial_.needs_steady_state;
  }

  /// Runs the years of the answer again, for their records.
  void record_years() {
    std::vector<Trial> years;
    for (const State& state : result_->orbit) years.emplace_back(lake_, state);
    advance_year(years);
    for (Trial& year : years) result_->years.push_back(std::move(year.record));
  }

  Trial* give_up(std::string message) {
    return finish({.kind = Kind::unsettled,
                   .message = std::move(message),
                   .years = {trial_.record},
                   .orbit = {trial_.state},
                   .fixed_point = point_});
  }

  Trial* finish(LongRun result) {
    result_ = std::move(result);
    states_ = std::vector<State>();
    records_ = std::vector<YearRecord>();
    return nullptr;
  }

  const InitialCondition& initial_;
  Lake lake_;
  std::size_t patience_;
  Trial trial_;
  bool has_started_ = false;

  std::size_t leg_ = 0;
  int years_on_leg_ = 0;
  State leg_start_;

  std::vector<State> states_;        ///< at the end of each of the lake's own years, in this wait
  std::vector<YearRecord> records_;  ///< of the same years, if they are kept
  std::vector<double> peaks_;        ///< the most fish that each species has had in them
  std::size_t next_review_ = first_review();
  int waits_ = 0;
  int years_on_limit_ = 0;
  bool has_looked_early_ = false;

  std::optional<FixedPointSearch> search_;
  std::optional<StabilityCheck> check_;
  std::optional<FixedPoint> point_;  ///< the last that was found
  LongRun steady_;                   ///< the same, if it is stable
  std::optional<ConvergenceTest> to_fixed_point_;
  std::optional<ConvergenceTest> to_known_;

  std::optional<LongRun> result_;
};

}  // namespace

std::vector<std::optional<LongRun>> follow_as_given(std::span<const InitialCondition> initials,
                                                    int patience) {
  std::deque<Trajectory> trajectories;
  for (const InitialCondition& initial : initials) trajectories.emplace_back(initial, patience);
  run_side_by_side(trajectories);
  std::vector<std::optional<LongRun>> runs;
  for (Trajectory& trajectory : trajectories) runs.push_back(trajectory.take_result());
  return runs;
}

}  // namespace shoal
