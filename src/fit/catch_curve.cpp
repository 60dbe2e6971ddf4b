#include "fit/catch_curve.hpp"

#include <algorithm>
#include <vector>

#include "models/math.hpp"
#include "support/students_t.hpp"

namespace shoal {
namespace {

std::vector<Observation> log_catches(std::span<const Observation> catches) {
  std::vector<Observation> logs;
  for (const Observation& each : catches) logs.push_back({each.x, std::log(each.y)});
  return logs;
}

TotalMortality slope_of(const std::vector<Observation>& logs) {
  const StraightLine line = fit_line(logs);
  return {{-line.slope.value, line.slope.error},
          static_cast<double>(logs.size()) - 2,
          line.intercept.value};
}

}  // namespace

std::pair<double, double> TotalMortality::interval() const {
  const double half = rate.error * t_for_95_percent(freedom);
  return {rate.value - half, rate.value + half};
}

TotalMortality catch_curve_regression(std::span<const Observation> catches) {
  return slope_of(log_catches(catches));
}

TotalMortality weighted_catch_curve(std::span<const Observation> catches) {
  std::vector<Observation> logs = log_catches(catches);
  const TotalMortality first = slope_of(logs);
  double least = infinity;
  for (Observation& each : logs) {
    each.count = first.intercept - first.rate.value * each.x;
    if (each.count > 0) least = std::min(least, each.count);
  }
  if (least == infinity) return first;
  double sum = 0;
  for (Observation& each : logs) sum += each.count = std::max(each.count, least);
  // These weights tell of precision, so they must add up to the number of ages.
  for (Observation& each : logs) each.count *= static_cast<double>(logs.size()) / sum;
  return slope_of(logs);
}

TotalMortality chapman_robson(std::span<const Observation> catches, double older) {
  const double first_age = catches.front().x;
  const double classes = catches.back().x - first_age + 1;
  double fish = 0;
  double years = older * classes;  // lived past the first age, by all of them together
  for (const Observation& each : catches) {
    fish += each.y;
    years += each.y * (each.x - first_age);
  }
  // With a plus group it is Robson and Chapman's (1961) form, which needs no correction for bias.
  const double survival = years / (fish + years - (older > 0 ? 0 : 1));
  const double bias =
      older > 0 ? 0 : (fish - 1) * (fish - 2) / (fish * (years + 1) * (fish + years - 1));
  const double rate = -std::log(survival) - bias;

  // An age with no fish adds just its expected catch, so the sum starts from all of those.
  const double youngest = catches.front().y;
  double chi_square = youngest * (1 - std::pow(survival, classes)) / (1 - survival);
  for (const Observation& each : catches) {
    const double expected = youngest * std::pow(survival, each.x - first_age);
    chi_square += std::pow(each.y - expected, 2) / expected - expected;
  }
  const double overdispersion = std::max(0.0, chi_square) / (classes - 1);
  const double error = -std::expm1(-rate) * std::sqrt(overdispersion / (fish * std::exp(-rate)));
  return {{rate, error}, classes - 1, std::log((fish + older) * (1 - survival)) + rate * first_age};
}

}  // namespace shoal
