#include "long_run/fixed_point.hpp"

namespace shoal {
namespace {

constexpr int most_iterations = 100;
constexpr int most_stalled = 25;
constexpr int most_restarts = 4;
constexpr double size_difference_step = 1e-6;
/// In the logarithm of any number or weight that matters.
constexpr double longest_stride = 1;
/// A residual this small that will not fall is the noise of cutting steps.
constexpr double step_noise = 1e-7;

/// A lake that is still filling lacks its older classes, and its fixed point does not.
State filled(const Lake& lake, State state) {
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    if (lake.species[index].replayed) continue;
    std::vector<Cohort>& cohorts = state.stocks[index].cohorts;
    const std::size_t lines = lake.species[index].lines.size();
    for (std::size_t each = lines; each < cohorts.size(); ++each) {
      if (cohorts[each].number > 0) continue;
      cohorts[each] = cohorts[each - lines];
      cohorts[each].number /= 2;
    }
    std::vector<double>& young = state.stocks[index].young;
    std::ranges::replace(young, 0, std::ranges::max(young));
  }
  return state;
}

/// A cohort that wastes away does so every year, so its line has no older fish.
void end_lines_that_died(const Lake& lake, const State& before, State& after) {
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    std::vector<Cohort>& cohorts = after.stocks[index].cohorts;
    const std::size_t lines = lake.species[index].lines.size();
    for (std::size_t each = lines; each < cohorts.size() && !lake.species[index].replayed; ++each) {
      const bool had_fish =
          each < 2 * lines || before.stocks[index].cohorts[each - lines].number > 0;
      if (!had_fish || before.stocks[index].cohorts[each].number == 0 || cohorts[each].number > 0)
        continue;
      for (std::size_t older = each; older < cohorts.size(); older += lines) cohorts[older] = {};
    }
  }
}

/// A cohort's fishing history, and its greatest weight where there is no condition, affect nothing
/// but what is reported, so the search leaves them out. Each class adds its own year to what the
/// class before it had.
void add_histories(const Lake& lake, const State& year_later, State& state) {
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    if (lake.species[index].replayed) continue;
    const std::size_t lines = lake.species[index].lines.size();
    std::vector<Cohort>& cohorts = state.stocks[index].cohorts;
    const std::vector<Cohort> before = cohorts;
    for (std::size_t each = lines; each < cohorts.size(); ++each) {
      const Cohort& younger = cohorts[each - lines];
      const Cohort& grown = year_later.stocks[index].cohorts[each];
      if (grown.number == 0) continue;
      cohorts[each].hazard =
          std::max(0.0, younger.hazard + grown.hazard - before[each - lines].hazard);
      cohorts[each].peak_weight = std::max(younger.peak_weight, grown.peak_weight);
      cohorts[each].mature = grown.mature;
    }
  }
}

}  // namespace

FixedPointSearch::FixedPointSearch(Lake lake, State guess, double tolerance, std::optional<Arc> arc)
    : lake_(std::move(lake)),
      state_(arc ? std::move(guess) : filled(lake_, std::move(guess))),
      tolerance_(tolerance),
      arc_(std::move(arc)),
      variables_(lake_, state_),
      trial_(lake_, state_) {}

void FixedPointSearch::learn_from(const FixedPoint& neighbour) {
  const MapSlopes* slopes = neighbour.slopes.get();
  if (slopes == nullptr || !slopes->anderson.fits(static_cast<Index>(variables_.size())) ||
      !variables_.fits(neighbour.state))
    return;
  by_size_ = slopes->by_size;
  anderson_ = slopes->anderson;
}

Trial* FixedPointSearch::run_from(const State& state) {
  trial_.state = state;
  return &trial_;
}

Trial* FixedPointSearch::next_year() {
  if (trial_.failed()) return nullptr;
  switch (std::exchange(phase_, Phase::iterating)) {
    case Phase::unstarted:
      state_ = variables_.with(state_, variables_.read(state_));
      return run_from(state_);
    case Phase::iterating:
      return take_iteration();
    case Phase::measuring_slopes:
      if (!variables_.fits(trial_.state)) return nullptr;
      by_size_ = (variables_.read(trial_.state) - image_) / size_difference_step;
      return take_step();
    case Phase::recording:
      found_ = {std::move(state_), std::move(trial_.record)};
      if (lake_.solver.is_rough)
        found_->slopes =
            std::make_shared<MapSlopes>(MapSlopes{by_size_, anderson_.slopes(step_noise / 10)});
  }
  return nullptr;
}

Trial* FixedPointSearch::take_iteration() {
  if (!variables_.fits(trial_.state)) return restart();
  const VectorXd point = variables_.read(state_);
  image_ = variables_.read(trial_.state);
  const double residual = max_norm(image_ - point);
  stalled_ = residual < least_residual_ / 2 ? 0 : stalled_ + 1;
  if (stalled_ == 0) least_residual_ = residual;
  if (residual <= tolerance_ || (residual < step_noise && stalled_ > 4)) return record();
  if (++iterations_ == most_iterations || stalled_ == most_stalled) return nullptr;
  if (by_size_.size() > 0 || max_norm(variables_.sizes()) == 0) return take_step();
  phase_ = Phase::measuring_slopes;
  return run_from(variables_.with(state_, point + size_difference_step * variables_.sizes()));
}

/// Some cohort has appeared or died, so there are other variables.
Trial* FixedPointSearch::restart() {
  if (arc_ || ++restarts_ > most_restarts) return nullptr;
  State next = std::move(trial_.state);
  if (Variables(lake_, next).size() > variables_.size()) {
    next = filled(lake_, std::move(next));
  } else {
    end_lines_that_died(lake_, state_, next);
  }
  state_ = std::move(next);
  variables_ = Variables(lake_, state_);
  by_size_.resize(0);
  anderson_ = {};
  least_residual_ = infinity;
  phase_ = Phase::unstarted;
  return next_year();
}

VectorXd FixedPointSearch::plain_step(const VectorXd& weights) const {
  VectorXd step = variables_.carried_on(image_ - variables_.read(state_), by_size_)
                      .cwiseProduct(variables_.weights());
  if (!arc_) return step;
  // The step has no part in the catch rate. Turn it into the arc's plane, by the rotation that
  // takes the catch rate's axis to the heading.
  step = with_rate(std::move(step), 0);
  VectorXd axis = arc_->heading.cwiseProduct(weights);
  axis = std::copysign(1 / axis.norm(), rate_of(axis)) * axis;
  const double overlap = step.dot(axis);
  rate_of(axis) += 1;
  return step - overlap / rate_of(axis) * axis;
}

Trial* FixedPointSearch::take_step() {
  VectorXd point = variables_.read(state_);
  VectorXd weights = variables_.weights();
  if (arc_) {
    point =
        with_rate(std::move(point), rate_position(lake_.species[arc_->species].fishery.catch_rate));
    weights = with_rate(std::move(weights), 1);
  }
  VectorXd stride =
      anderson_.step(point.cwiseProduct(weights), plain_step(weights)).cwiseQuotient(weights);
  const double heaviest = max_norm(weights);
  double length = 0;
  for (Index each = 0; each < stride.size(); ++each)
    length = std::max(length, std::abs(stride[each]) * std::min(1.0, 5 * weights[each] / heaviest));
  if (max_norm(stride) == infinity) return nullptr;
  point = point + std::min(1.0, longest_stride / length) * stride;
  state_ = variables_.with(std::move(state_), point);
  if (!variables_.fits(state_)) return nullptr;
  if (arc_) lake_.species[arc_->species].fishery.catch_rate = rate_at(rate_of(point));
  return run_from(state_);
}

Trial* FixedPointSearch::record() {
  add_histories(lake_, trial_.state, state_);
  phase_ = Phase::recording;
  return run_from(state_);
}

}  // namespace shoal
