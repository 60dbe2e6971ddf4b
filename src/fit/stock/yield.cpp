#include "fit/stock/yield.hpp"

#include "fit/stock/fitted_scenario.hpp"
#include "long_run/reference_points.hpp"
#include "scenario/scenario.hpp"
#include "support/parallel.hpp"

namespace shoal::stock {
namespace {

const std::vector<double> drawn_rates{0,   0.03, 0.06, 0.1, 0.15, 0.2, 0.3,
                                      0.4, 0.55, 0.7,  1,   1.4,  2,   3};

/// Few stocks crash at this F, and it spares the long lives of an unfished plus group.
constexpr double first_rate = 0.2;

Curve curve_of(const NodePtr& scenario, const std::vector<double>& rates, double tested_rate) {
  return {make_stationary(read_scenario(scenario).lake), 0, rates, tested_rate};
}

/// F at MSY and MSY in kg, for a scenario whose peak is likely to lie near this rate. The
/// rate is infinite if yield still rises at the last of the drawn rates.
std::pair<double, double> msy_near(const NodePtr& scenario, double rate) {
  for (const std::vector<double>& grid : {std::vector{rate / 2, rate, 2 * rate}, drawn_rates}) {
    const Curve curve = curve_of(scenario, grid, rate);
    const Figure<CurvePoint> msy = find_msy(curve);
    if (msy.is_known() && msy->catch_rate > 1.001 * grid.front())
      return {msy->catch_rate, curve.yield(msy->run()) / 1000};
    if (grid == drawn_rates && msy.missing().kind == Missing::Kind::not_computed)
      return {infinity, curve.yield(curve.points().back().run()) / 1000};
  }
  return {0, 0};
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

LongRunYield yield_of(const NodePtr& scenario, const std::vector<NodePtr>& ends) {
  const Curve curve = curve_of(scenario, drawn_rates, first_rate);
  LongRunYield found;
  for (const CurvePoint& point : curve.points())
    found.curve.emplace_back(point.catch_rate, curve.yield(point.run()) / 1000);
  const Figure<CurvePoint> msy = find_msy(curve);
  if (!msy.is_known()) return {msy.missing(), found.curve};
  std::vector<double> yields(ends.size());
  std::vector<double> rates(ends.size());
  parallel_for(ends.size(), [&](std::size_t each) {
    std::tie(rates[each], yields[each]) = msy_near(ends[each], msy->catch_rate);
  });
  found.peak = LongRunYield::Peak{
      combined(curve.yield(msy->run()) / 1000, yields), combined(msy->catch_rate, rates),
      msy->run().mean(0, [](const Ledger& ledger) { return ledger.census.weight; }) / 1000};
  return found;
}

}  // namespace

LongRunYield long_run_yield(const Records& records, const GrowthHistory& growth,
                            const std::vector<GrowthHistory>& growth_ends,
                            const Figure<StockRecruit>& recruits) {
  if (!recruits.is_known()) return {recruits.missing()};
  if (std::ranges::max(recent_mean(records.fishing)) == 0)
    return {not_computed("the last five years have no fishing to show which ages it takes")};
  std::vector<NodePtr> ends;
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
