#include "long_run/cycles.hpp"

#include "long_run/stationary.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

constexpr double same_state = 1e-7;
constexpr std::size_t longest_period = 100;

/// The years on which a series passes upward through its mean.
std::vector<std::size_t> upcrossings(std::span<const double> series) {
  const double mean = Sample({series.begin(), series.end()}).mean();
  std::vector<std::size_t> years;
  for (std::size_t year = 1; year < series.size(); ++year) {
    if (series[year - 1] < mean && series[year] >= mean) years.push_back(year);
  }
  return years;
}

/// The weight of the fish; or the young, for a species of which no fish outlives the year.
double abundance(const StockState& stock) {
  double weight = 0;
  for (const Cohort& cohort : stock.cohorts) weight += cohort.tally().weight;
  return weight > 0 ? weight : stock.young.front();
}

}  // namespace

std::optional<CycleSpan> exact_cycle(const Lake& lake, std::span<const State> states,
                                     double steady) {
  const std::size_t count = states.size();
  const std::size_t years = lifespan(lake);
  const auto repeats = [&](std::size_t period, double within) {
    if (period + std::max(period, years) > count) return false;
    for (std::size_t each = 1; each <= std::max(period, years); ++each) {
      if (distance(lake, states[count - each], states[count - each - period]) > within)
        return false;
    }
    return true;
  };
  if (repeats(1, steady)) return CycleSpan{count - 1, 1, 1, true};
  // What hardly moves from year to year is a slow drift or a dying wave, not a cycle.
  if (repeats(1, 1000 * same_state)) return std::nullopt;
  for (std::size_t period = 2; period <= longest_period; ++period) {
    if (repeats(period, same_state))
      return CycleSpan{count - period, period, static_cast<double>(period), true};
  }
  return std::nullopt;
}

std::optional<CycleSpan> sustained_oscillation(std::span<const State> states, double slack) {
  const std::size_t half = states.size() / 3;
  const std::size_t start = states.size() - 2 * half;
  std::vector<double> liveliest;
  double widest = 1e-4;
  for (std::size_t index = 0; index < states.front().stocks.size(); ++index) {
    std::vector<double> series;
    for (const State& state : states.subspan(start))
      series.push_back(abundance(state.stocks[index]));
    const auto middle = series.begin() + static_cast<std::ptrdiff_t>(half);
    const Sample early({series.begin(), middle});
    const Sample late({middle, series.end()});
    const double range = late.quantile(1) - late.quantile(0);
    const double allowed = slack * range + 1e-6 * late.mean();
    if (std::abs(late.mean() - early.mean()) > allowed ||
        std::abs(early.quantile(1) - early.quantile(0) - range) > allowed)
      return std::nullopt;
    if (!(range > widest * late.mean())) continue;
    widest = range / late.mean();
    liveliest = std::move(series);
  }
  const std::vector<std::size_t> swings = upcrossings(liveliest);
  if (swings.size() < 4) return std::nullopt;
  const std::size_t years = swings.back() - swings.front();
  return CycleSpan{start + swings.front(), years,
                   static_cast<double>(years) / static_cast<double>(swings.size() - 1), false};
}

}  // namespace shoal
