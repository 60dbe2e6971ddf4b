#include "long_run/follow.hpp"

#include <deque>

#include "long_run/rough.hpp"
#include "long_run/side_by_side.hpp"
#include "long_run/stability.hpp"

namespace shoal {
namespace {

using Kind = LongRun::Kind;
using Runs = std::vector<std::optional<LongRun>>;

/// A rough copy whose steady state is further than this from the lake's own is not to be trusted.
constexpr double most_rough_error = 0.1;
/// One that is as near as this has the lake's eigenvalue too, to about three digits.
constexpr double negligible_rough_error = 2e-5;

/// Those that have no rough copy get nothing.
Runs follow_roughly(std::span<const InitialCondition> initials, int patience) {
  std::deque<Lake> lakes;
  std::vector<InitialCondition> rough;
  for (const InitialCondition& initial : initials) {
    if (!has_rough_copy(*initial.lake)) continue;
    InitialCondition& copy = rough.emplace_back(initial);
    copy.lake = &lakes.emplace_back(rough_copy(*initial.lake));
    copy.needs_steady_state = initial.known == nullptr && initial.precision != Precision::reference;
    for (InitialCondition::Leg& leg : copy.legs)
      leg.lake = rough_copy(std::move(leg.lake), leg.is_like_lake ? 1 : std::max(1, leg.years));
  }
  Runs followed = follow_as_given(rough, patience);
  auto next = followed.begin();
  Runs runs;
  for (const InitialCondition& initial : initials)
    runs.push_back(has_rough_copy(*initial.lake) ? std::move(*next++) : std::nullopt);
  return runs;
}

/// Solves for a rough copy's steady state in the lake's own steps: see `run_side_by_side`.
class Refinement {
 public:
  Refinement(const InitialCondition& initial, const FixedPoint& rough)
      : rough_(rough), precision_(initial.precision), search_(*initial.lake, rough.state) {
    search_.learn_from(rough);
  }

  Trial* next_year() {
    if (check_) return check_->next_year();
    if (Trial* year = search_.next_year()) return year;
    std::optional<FixedPoint>& found = search_.found();
    const double error = found ? distance(search_.lake(), found->state, rough_.state) : infinity;
    if (error > most_rough_error || sits_on_size_limit(search_.lake(), found->state))
      return nullptr;
    if ((precision_ == Precision::eigenvalue && error > negligible_rough_error) ||
        !is_clear_of_one(rough_.eigenvalue))
      return check_.emplace(search_.lake(), *found).next_year();
    found->eigenvalue = rough_.eigenvalue;
    return nullptr;
  }

  /// Nothing unless it was found, and is stable.
  std::optional<LongRun> take_result() {
    std::optional<FixedPoint>& found = search_.found();
    if (!found || !found->is_stable()) return std::nullopt;
    return LongRun::steady_at(*std::move(found));
  }

 private:
  const FixedPoint& rough_;
  Precision precision_;
  FixedPointSearch search_;
  std::optional<StabilityCheck> check_;
};

bool is_at_fixed_point(const Lake& lake, const LongRun& run) {
  return run.kind == Kind::steady && run.fixed_point && run.fixed_point->is_stable() &&
         distance(lake, run.orbit.front(), run.fixed_point->state) < 1e-6;
}

/// Whether the lake's own steps would add nothing of use to a rough run.
bool is_enough(const InitialCondition& initial, const LongRun& rough) {
  if (rough.kind == Kind::unsettled) return initial.known != nullptr;
  return initial.precision == Precision::reference && rough.kind == Kind::cycle && !rough.repeats;
}

/// Where a fixed point is on the edge of stability, a rough copy may settle on it while the lake
/// swings gently about it, or the other way round.
bool is_known_state(const InitialCondition& initial, const LongRun& rough) {
  const LongRun* known = initial.known;
  if (known == nullptr || !known->is_settled() || !rough.is_settled()) return false;
  if (is_same_state(*initial.lake, *known, rough)) return true;
  const std::optional<FixedPoint>& point = known->fixed_point;
  const auto is_close = [&](const State& state) {
    return distance(*initial.lake, state, point->state) < small_swing;
  };
  return point && point->oscillates() && !is_clear_of_one(point->eigenvalue) &&
         std::ranges::all_of(known->orbit, is_close) && std::ranges::all_of(rough.orbit, is_close);
}

}  // namespace

Runs follow(std::span<const InitialCondition> initials, int patience) {
  Runs runs = follow_roughly(initials, patience);
  std::deque<Refinement> refinements;
  std::vector<std::size_t> refined;
  std::vector<std::size_t> repeated;
  for (std::size_t each = 0; each < initials.size(); ++each) {
    const InitialCondition& initial = initials[each];
    std::optional<LongRun>& run = runs[each];
    if (run && is_known_state(initial, *run)) run.reset();
    if (has_rough_copy(*initial.lake) && (!run || is_enough(initial, *run))) continue;
    if (run && is_at_fixed_point(*initial.lake, *run)) {
      refinements.emplace_back(initial, *run->fixed_point);
      refined.push_back(each);
    } else {
      repeated.push_back(each);
    }
  }
  run_side_by_side(refinements);
  for (std::size_t each = 0; each < refined.size(); ++each) {
    runs[refined[each]] = refinements[each].take_result();
    if (!runs[refined[each]]) repeated.push_back(refined[each]);
  }

  std::vector<InitialCondition> again;
  for (const std::size_t each : repeated) {
    again.push_back(initials[each]);
    runs[each].reset();
  }
  Runs exact = follow_as_given(again, patience);
  for (std::size_t each = 0; each < repeated.size(); ++each)
    runs[repeated[each]] = std::move(exact[each]);
  return runs;
}

}  // namespace shoal
