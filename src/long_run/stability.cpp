#include "long_run/stability.hpp"

#include <deque>

#include "long_run/rough.hpp"
#include "long_run/side_by_side.hpp"

namespace shoal {
namespace {

constexpr double weighted_difference_step = 1e-6;
constexpr double largest_difference_step = 1e-4;
/// Classes beyond the last with this share of their species can hardly disturb it.
constexpr double negligible_class = 1e-7;

State without_negligible_classes(const Lake& lake, State state) {
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    const Species& species = lake.species[index];
    std::vector<double> shares = class_shares(species, state.stocks[index]);
    while (!shares.empty() && shares.back() < negligible_class) shares.pop_back();
    std::vector<Cohort>& cohorts = state.stocks[index].cohorts;
    if (!species.replayed)
      std::fill(cohorts.begin() + static_cast<std::ptrdiff_t>(species.first_cohort(shares.size())),
                cohorts.end(), Cohort{});
  }
  return state;
}

}  // namespace

StabilityCheck::StabilityCheck(const Lake& lake, FixedPoint& point)
    : point_(&point),
      base_(without_negligible_classes(lake, point.state)),
      variables_(lake, base_),
      trial_(lake, base_) {
  base_ = variables_.with(base_, variables_.read(base_));
}

Trial* StabilityCheck::next_year() {
  if (variables_.size() == 0) point_->eigenvalue = 0;
  if (variables_.size() == 0 || trial_.failed()) return nullptr;
  if (!std::exchange(has_started_, true)) {
    trial_.state = base_;
    return &trial_;
  }
  const VectorXd weights = variables_.weights();
  if (arnoldi_) {
    arnoldi_->take((variables_.read(trial_.state) - image_).cwiseProduct(weights) /
                   difference_step_);
  } else {
    image_ = variables_.read(trial_.state);
    VectorXd start = weights;
    for (Index each = 0; each < start.size(); ++each) start[each] *= Random(1)[each].normal();
    arnoldi_.emplace(start, weighted_difference_step);
  }
  if (arnoldi_->is_done()) {
    point_->eigenvalue = arnoldi_->eigenvalue().value_or(unknown);
    return nullptr;
  }
  const VectorXd direction = arnoldi_->vector().cwiseQuotient(weights);
  difference_step_ =
      std::min(weighted_difference_step, largest_difference_step / max_norm(direction));
  trial_.state = variables_.with(base_, variables_.read(base_) + difference_step_ * direction);
  return &trial_;
}

std::optional<FixedPoint> find_fixed_point(const Lake& lake, const State& guess,
                                           bool with_eigenvalue) {
  std::deque<FixedPointSearch> search;
  std::optional<FixedPoint>& point = search.emplace_back(lake, guess).found();
  run_side_by_side(search);
  if (point && with_eigenvalue) {
    const auto check = [&](const Lake& stepped) {
      std::vector checks{StabilityCheck(stepped, *point)};
      run_side_by_side(checks);
    };
    if (has_rough_copy(lake)) check(rough_copy(lake));
    if (!is_clear_of_one(point->eigenvalue)) check(lake);
  }
  return std::move(point);
}

}  // namespace shoal
