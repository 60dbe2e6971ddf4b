#include "long_run/convergence.hpp"

#include "long_run/variables.hpp"

namespace shoal {
namespace {

/// A longer cycle is known well enough by this many of its years.
constexpr std::size_t most_orbit_states = 300;
/// Swings that die at least this fast have no lasting cycle close by.
constexpr double well_damped = 0.95;

std::size_t generation_of(const Lake& lake, const State& state) {
  int oldest = 1;
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    std::vector<double> shares = class_shares(lake.species[index], state.stocks[index]);
    while (shares.size() > 1 && shares.back() < 0.01) shares.pop_back();
    oldest = std::max(oldest, lake.species[index].age_of(shares.size()));
  }
  return oldest;
}

}  // namespace

ConvergenceTest::ConvergenceTest(const Lake& lake, const LongRun& state, double tolerance)
    : lake_(&lake),
      state_(&state),
      tolerance_(tolerance),
      generation_(generation_of(lake, state.orbit.front())) {
  if (state.kind != LongRun::Kind::steady || !state.fixed_point) return;
  is_monotone_ = !state.fixed_point->oscillates();
  is_only_steady_state_ = !may_gain_from_crowding(lake);
  if (is_only_steady_state_)
    tolerance_ = std::abs(state.fixed_point->eigenvalue) < well_damped ? 0.2 : 0.05;
}

void ConvergenceTest::add(const State& state) {
  double nearest = infinity;
  for (std::size_t each = 0; each < std::min(state_->orbit.size(), most_orbit_states); ++each)
    nearest = std::min(nearest, distance(*lake_, state, state_->orbit[each]));
  distances_.push_back(nearest);
}

double ConvergenceTest::farthest(std::size_t years_ago, std::size_t years) const {
  if (years_ago + years > distances_.size()) return infinity;
  return std::ranges::max(
      std::span(distances_).subspan(distances_.size() - years_ago - years, years));
}

bool ConvergenceTest::is_converging(std::size_t years) const {
  const double fall = is_monotone_ ? 1 : 0.98;
  return years > 0 && 3 * years <= distances_.size() &&
         farthest(0, years) < fall * farthest(years, years) &&
         farthest(years, years) < farthest(2 * years, years);
}

bool ConvergenceTest::has_converged() const {
  if (farthest(0, 1) < 1e-7 || farthest(0, is_monotone_ ? 3 : generation_) < tolerance_)
    return true;
  return is_monotone_ && is_only_steady_state_ && is_converging(generation_);
}

}  // namespace shoal
