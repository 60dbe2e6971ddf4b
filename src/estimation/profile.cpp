#include "estimation/profile.hpp"

namespace shoal {
namespace {

constexpr int most_profile_points = 14;
/// An end is close enough when the root of its rise is within this share of the one sought.
constexpr double close_enough = 0.01;

/// The root of the rise is nearly straight in the parameter, so the search is by secants of that.
FittedPoint profile_end(const Objective& objective, const FittedPoint& best, const Point& direction,
                        double rise, const DescentSettings& settings) {
  const std::size_t held = settings.held.value_or(0);
  const double goal = std::sqrt(rise);
  const double side = direction[held] > 0 ? 1 : 0;
  const auto root_rise = [&](const FittedPoint& at) {
    return std::sqrt(std::max(0.0, at.misfit.value - best.misfit.value));
  };
  FittedPoint inner = best;
  std::optional<FittedPoint> outer;
  Point guess = plus(best.point, goal, direction);
  for (int count = 0; count < most_profile_points && inner.point[held] != side; ++count) {
    if (const double position = std::clamp(guess[held], 0.0, 1.0); position != guess[held]) {
      const double share = (position - inner.point[held]) / (guess[held] - inner.point[held]);
      guess = plus(inner.point, share, minus(guess, inner.point));
      guess[held] = position;
    }
    FittedPoint found = descend(objective, within_cube(guess), settings);
    if (std::abs(root_rise(found) / goal - 1) < close_enough) return found;
    (root_rise(found) < goal ? inner : outer.emplace()) = std::move(found);
    if (outer) {
      const double share = (goal - root_rise(inner)) / (root_rise(*outer) - root_rise(inner));
      // A secant that keeps landing beside one end gives way to halving.
      guess = plus(inner.point, count < 4 ? std::clamp(share, 0.02, 0.98) : 0.5,
                   minus(outer->point, inner.point));
    } else {
      guess = plus(best.point, std::min(goal / (root_rise(inner) + tiny), 4.0),
                   minus(inner.point, best.point));
    }
  }
  return outer.value_or(inner);
}

}  // namespace

ProfileInterval profile_interval(const Objective& objective, const FittedPoint& best,
                                 const Matrix& covariance, std::size_t parameter, double rise,
                                 DescentSettings settings) {
  settings.held = parameter;
  Point direction;
  for (std::size_t each = 0; each < best.point.size(); ++each)
    direction.push_back(covariance(each, parameter) / std::sqrt(covariance(parameter, parameter)));
  return {profile_end(objective, best, scaled(direction, -1), rise, settings),
          profile_end(objective, best, direction, rise, settings)};
}

}  // namespace shoal
