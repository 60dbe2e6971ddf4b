#include "estimation/descent.hpp"

namespace shoal {
namespace {

constexpr double first_damping = 1e-2;
constexpr double damping_factor = 6;
constexpr double most_damping = 1e5;

/// A parameter on a bound stays there if the misfit would take it further out.
Point damped_step(const Slopes& slopes, const Point& from, double damping) {
  Matrix system = slopes.information;
  Point downhill = scaled(slopes.gradient, -0.5);
  for (std::size_t each = 0; each < from.size(); ++each) {
    const double diagonal = system(each, each) * (1 + damping) + damping + 1e-9;
    if ((from[each] <= 0 && downhill[each] <= 0) || (from[each] >= 1 && downhill[each] >= 0)) {
      for (std::size_t other = 0; other < from.size(); ++other)
        system(each, other) = system(other, each) = 0;
      downhill[each] = 0;
    }
    system(each, each) = diagonal;
  }
  const Point step = system.solve(downhill);
  return largest(step) < infinity ? step : Point(from.size());
}

Point known_part(Point values) {
  for (double& value : values) value = std::isfinite(value) ? value : 0;
  return values;
}

double expected_gain(const Slopes& slopes, const Point& step) {
  return -dot(slopes.gradient, step) - dot(step, slopes.information.times(step));
}

}  // namespace

Slopes slopes_at(const Objective& objective, const FittedPoint& at,
                 const DescentSettings& settings) {
  const std::size_t size = at.point.size();
  std::vector<std::size_t> moved;
  std::vector<Point> points;
  for (std::size_t each = 0; each < size; ++each) {
    if (each == settings.held) continue;
    moved.push_back(each);
    const double nudge = settings.nudges[each];
    points.emplace_back(at.point)[each] += at.point[each] + nudge <= 1 ? nudge : -nudge;
  }
  const std::vector<Misfit> nudged = points.empty() ? std::vector<Misfit>{} : objective(points);
  Slopes slopes{Point(size), Matrix(size)};
  const bool is_scaled = !at.misfit.scales.empty();
  const Point residuals =
      is_scaled ? known_part(times(at.misfit.residuals, at.misfit.scales)) : Point{};
  std::vector<Point> columns;
  for (std::size_t each = 0; each < moved.size(); ++each) {
    const std::size_t own = moved[each];
    const double nudge = points[each][own] - at.point[own];
    Point& column =
        columns.emplace_back(scaled(minus(nudged[each].residuals, at.misfit.residuals), 1 / nudge));
    if (is_scaled) column = times(std::move(column), at.misfit.scales);
    column = known_part(std::move(column));
    for (std::size_t other = 0; other <= each; ++other)
      slopes.information(own, moved[other]) = slopes.information(moved[other], own) =
          dot(column, columns[other]);
    // A difference of values also holds the curvature, which is taken out.
    const double slope = is_scaled ? 2 * dot(column, residuals)
                                   : (nudged[each].value - at.misfit.value) / nudge -
                                         nudge * slopes.information(own, own);
    slopes.gradient[own] = std::isfinite(slope) ? slope : 0;
  }
  return slopes;
}

Matrix covariance_of(Matrix information, double hold) {
  for (std::size_t each = 0; each < information.size(); ++each) information(each, each) += hold;
  return information.inverse();
}

FittedPoint descend(const Objective& objective, const Point& start,
                    const DescentSettings& settings) {
  FittedPoint best{start, std::move(objective({start}).front())};
  const auto is_worthwhile = [&](double gain) {
    return gain > settings.least_gain + settings.least_share * std::abs(best.misfit.value);
  };
  auto left = static_cast<std::ptrdiff_t>(settings.most_evaluations) - 1;
  const auto batch = static_cast<std::ptrdiff_t>(settings.steps_at_once);
  double damping = first_damping;
  while (left >= std::ssize(start) + batch && std::isfinite(best.misfit.value)) {
    const Slopes slopes = slopes_at(objective, best, settings);
    left -= std::ssize(start);
    if (!is_worthwhile(expected_gain(slopes, damped_step(slopes, best.point, 1e-6)))) break;
    const double before = best.misfit.value;
    while (best.misfit.value == before && damping < most_damping && left >= batch) {
      std::vector<Point> points;
      Point dampings;
      for (; std::ssize(points) < batch; damping *= damping_factor) {
        dampings.push_back(damping);
        points.push_back(
            within_cube(plus(best.point, 1, damped_step(slopes, best.point, damping))));
      }
      std::vector<Misfit> misfits = objective(points);
      left -= batch;
      for (std::size_t each = 0; each < points.size(); ++each) {
        if (!(misfits[each].value < best.misfit.value)) continue;
        best = {points[each], std::move(misfits[each])};
        damping = std::max(1e-9, dampings[each] / std::pow(damping_factor, batch > 2 ? 2 : 1));
      }
    }
    if (!is_worthwhile(4 * (before - best.misfit.value))) break;
  }
  return best;
}

}  // namespace shoal
