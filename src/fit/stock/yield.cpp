#include "fit/stock/yield.hpp"

#include <fmt/format.h>

#include <map>

#include "document/yaml.hpp"
#include "fit/stock/scenario_text.hpp"
#include "long_run/long_run.hpp"
#include "long_run/stability.hpp"
#include "models/solve.hpp"
#include "scenario/scenario.hpp"
#include "support/parallel.hpp"

namespace shoal::stock {
namespace {

const std::vector<double> drawn_rates{0,   0.03, 0.06, 0.1, 0.15, 0.2, 0.3,
                                      0.4, 0.55, 0.7,  1,   1.4,  2,   3};
/// Few stocks crash at this F, and it spares the long lives of an unfished plus group.
constexpr double first_rate = 0.2;

/// One scenario's steady yield. Each fixed point is sought from the last, with no check of its
/// stability, since in a long-lived stock that would cost far more than all the rest.
class SteadyYield {
 public:
  SteadyYield(const std::string& scenario, std::optional<State> guess)
      : stationary_(
            make_stationary(read_scenario(parse_yaml(scenario, "the fitted scenario")).lake)),
        guess_(std::move(guess)) {}

  /// Of the lake's own long run, so it is stable.
  Ledger checked_at(double rate) {
    const LongRun run = long_run(stationary_.fished_at(0, rate));
    if (run.kind != LongRun::Kind::steady)
      throw std::runtime_error(fmt::format("the fitted stock does not settle at F = {:.3g}", rate));
    if (!run.is_extinct(0)) guess_ = run.orbit.front();
    return run.years.front().stocks.front().ledger;
  }

  double kg_at(double rate) {
    const StationaryScenario fished = stationary_.fished_at(0, rate);
    if (rate == 0 || invasion_growth_by_species({&fished, 1}, usual_patience)[0][0].growth <= 1)
      return 0;
    const std::optional<FixedPoint> point =
        guess_ ? find_fixed_point(fished.lake, *guess_, false) : std::nullopt;
    if (point) guess_ = point->state;
    return (point ? point->year.stocks.front().ledger : checked_at(rate)).creel.harvested.weight /
           1000;
  }

  const std::optional<State>& guess() const { return guess_; }

 private:
  StationaryScenario stationary_;
  std::optional<State> guess_;
};

struct Summit {
  double rate = 0;  ///< infinite if yield still rises at the last of the drawn rates
  double kg = 0;
};

/// Walks uphill along the drawn rates from the one nearest `near`, then refines the peak.
Summit refine_peak(SteadyYield& yield, double near) {
  std::map<std::size_t, double> heights;
  const auto height = [&](std::size_t place) {
    const auto [found, is_new] = heights.try_emplace(place);
    if (is_new) found->second = yield.kg_at(drawn_rates[place]);
    return found->second;
  };
  const std::size_t last = drawn_rates.size() - 1;
  std::size_t top = std::clamp<std::size_t>(
      std::ranges::lower_bound(drawn_rates, near) - drawn_rates.begin(), 1, last);
  while (top > 1 && (height(top) == 0 || height(top - 1) > height(top))) --top;
  while (top < last && height(top + 1) > height(top)) ++top;
  if (top == last) return {infinity, height(top)};
  const double rate = find_peak([&](double each) { return yield.kg_at(each); },
                                drawn_rates[top - 1], drawn_rates[top + 1], 1e-4);
  const double kg = yield.kg_at(rate);
  return {kg > 0 ? rate : 0, kg};
}

/// `ends` come in pairs, one pair for each source of doubt.
Ranged combined(double value, const std::vector<double>& ends) {
  double below = 0;
  double above = 0;
  for (std::size_t each = 0; each < ends.size(); each += 2) {
    const auto [least, most] = std::minmax({value, ends[each], ends[each + 1]});
    below = std::hypot(below, std::log(value / least));
    above = std::hypot(above, std::log(most / value));
  }
  return {value, value * std::exp(-below), value * std::exp(above)};
}

LongRunYield yield_of(const std::string& scenario, const std::vector<std::string>& ends) {
  SteadyYield yield(scenario, std::nullopt);
  const Summit best = refine_peak(yield, first_rate);
  const std::optional<State> at_peak = yield.guess();
  std::vector<std::pair<double, double>> curve;
  curve.reserve(drawn_rates.size());
  for (const double rate : drawn_rates) curve.emplace_back(rate, yield.kg_at(rate));
  if (best.rate == 0) return {there_is_none("the fitted stock cannot replace itself"), curve};
  if (best.rate == infinity)
    return {not_computed(fmt::format("yield still rises at F = {:g}", drawn_rates.back())), curve};
  std::vector<double> yields(ends.size());
  std::vector<double> rates(ends.size());
  parallel_for(ends.size(), [&](std::size_t each) {
    SteadyYield own(ends[each], at_peak);
    const Summit summit = refine_peak(own, best.rate);
    yields[each] = summit.kg;
    rates[each] = summit.rate;
  });
  return {LongRunYield::Peak{combined(best.kg, yields), combined(best.rate, rates),
                             yield.checked_at(best.rate).census.weight / 1000},
          curve};
}

}  // namespace

LongRunYield long_run_yield(const Records& records, const GrowthHistory& growth,
                            const std::vector<GrowthHistory>& growth_ends,
                            const Figure<StockRecruit>& recruits) {
  if (!recruits.is_known()) return {recruits.missing()};
  if (std::ranges::max(recent_mean(records.fishing)) == 0)
    return {not_computed("the last five years have no fishing to show which ages it takes")};
  std::vector<std::string> ends;
  for (const GrowthHistory& end : growth_ends)
    ends.push_back(lasting_scenario(records, end, recruits->curve));
  for (const auto& pair : recruits->ends) {
    for (const BevertonHoltRecruitment& end : pair)
      ends.push_back(lasting_scenario(records, growth, end));
  }
  try {
    return yield_of(lasting_scenario(records, growth, recruits->curve), ends);
  } catch (const std::runtime_error& error) {
    const std::string message = error.what();
    return {not_computed(message.substr(0, message.find('\n')))};
  }
}

}  // namespace shoal::stock
