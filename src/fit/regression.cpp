#include "fit/regression.hpp"

#include <array>
#include <vector>

#include "models/math.hpp"
#include "models/solve.hpp"
#include "support/matrix.hpp"

namespace shoal {

StraightLine fit_line(std::span<const Observation> data) {
  const auto count = static_cast<double>(data.size());
  Observation mean;
  for (const auto& [x, y, row] : data) mean = {mean.x + x / count, mean.y + y / count};
  double xx = 0;
  double xy = 0;
  for (const auto& [x, y, row] : data) {
    xx += (x - mean.x) * (x - mean.x);
    xy += (x - mean.x) * (y - mean.y);
  }
  const double slope = xy / xx;
  double squares = 0;
  for (const auto& [x, y, row] : data) squares += std::pow(y - mean.y - slope * (x - mean.x), 2);
  const double sd = std::sqrt(squares / (count - 2));
  return {{mean.y - slope * mean.x, sd * std::sqrt(1 / count + mean.x * mean.x / xx)},
          {slope, sd / std::sqrt(xx)},
          squares,
          sd};
}

double GrowthCurve::at(double age) const {
  return -linf.value * std::expm1(-k.value * (age - t0.value));
}

std::optional<GrowthCurve> fit_growth_curve(std::span<const Observation> data) {
  const auto [youngest, oldest] = std::ranges::minmax(data, {}, &Observation::x);
  const double first_age = youngest.x;
  const double span = oldest.x - youngest.x;
  std::vector<Observation> straightened(data.size());
  const auto line_at = [&](double k) {
    std::ranges::transform(data, straightened.begin(), [&](const Observation& each) {
      return Observation{std::expm1(-k * (each.x - first_age)), each.y};
    });
    return fit_line(straightened);
  };

  // From curves that are all but straight over these ages to those that are all but flat.
  constexpr int steps = 120;
  const auto k_at = [&](int step) {
    return 1e-3 / span * std::pow(1e5, static_cast<double>(step) / steps);
  };
  int best = 0;
  double least = infinity;
  for (int step = 0; step <= steps; ++step) {
    const double squares = line_at(k_at(step)).squares;
    if (squares < least * (1 - 1e-12)) std::tie(best, least) = std::pair(step, squares);
  }
  if (best == 0 || best == steps || !(line_at(k_at(steps)).squares > least * (1 + 1e-9)))
    return std::nullopt;
  const double k = find_peak([&](double each) { return -line_at(each).squares; }, k_at(best - 1),
                             k_at(best + 1), 1e-8);
  const StraightLine line = line_at(k);
  const double linf = line.intercept.value - line.slope.value;
  if (line.slope.value >= 0 || linf <= 0) return std::nullopt;

  const double t0 = first_age + std::log(-line.slope.value / linf) / k;
  Matrix curvature(3);
  for (const Observation& each : data) {
    const double left = std::exp(-k * (each.x - t0));
    const std::array slopes{1 - left, linf * (each.x - t0) * left, -linf * k * left};
    for (std::size_t row = 0; row < 3; ++row) {
      for (std::size_t column = 0; column < 3; ++column)
        curvature(row, column) += slopes[row] * slopes[column];
    }
  }
  const double sd = std::sqrt(line.squares / static_cast<double>(data.size() - 3));
  const std::vector<double> spread = curvature.inverse_diagonal();
  return GrowthCurve{{linf, sd * std::sqrt(spread[0])},
                     {k, sd * std::sqrt(spread[1])},
                     {t0, sd * std::sqrt(spread[2])},
                     sd};
}

}  // namespace shoal
