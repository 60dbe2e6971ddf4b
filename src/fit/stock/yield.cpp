#include "fit/stock/yield.hpp"

#include "document/yaml.hpp"
#include "experiments/long_run/landmarks.hpp"
#include "fit/stock/scenario_text.hpp"
#include "models/solve.hpp"
#include "support/parallel.hpp"

namespace shoal::stock {
namespace {

const std::vector<double> drawn_rates{0,   0.03, 0.06, 0.1, 0.15, 0.2, 0.3,
                                      0.4, 0.55, 0.7,  1,   1.4,  2,   3};
/// Enough to bracket the peak.
const std::vector<double> bracketing_rates{0, 0.15, 0.6, 3};

struct Summit {
  Figure<> f_msy = unknown;
  double msy_kg = 0;  ///< the highest yield of all the rates, if there is no peak among them
  double biomass_kg = 0;
  std::vector<std::pair<double, double>> curve;
};

Curve curve_of(const std::string& scenario, const std::vector<double>& rates) {
  return {settle(read_scenario(parse_yaml(scenario, "the fitted scenario")).lake),
          0,
          {.catch_rates = rates},
          Curve::Search::own_start,
          [](double /*share*/) {}};
}

Summit summit_of(const std::string& scenario, const std::vector<double>& rates) {
  const Curve curve = curve_of(scenario, rates);
  Summit summit;
  for (const CurvePoint& point : curve.points()) {
    summit.curve.emplace_back(point.catch_rate, curve.yield(point.run()) / 1000);
    summit.msy_kg = std::fmax(summit.msy_kg, summit.curve.back().second);
  }
  const Figure<CurvePoint> top = find_msy(curve);
  summit.f_msy = top.then([](const CurvePoint& point) { return point.catch_rate; });
  if (!top.is_known()) return summit;
  summit.msy_kg = curve.yield(top->run()) / 1000;
  summit.biomass_kg =
      top->run().mean(0, [](const Ledger& ledger) { return ledger.census.weight; }) / 1000;
  return summit;
}

/// The same for a stock whose peak is likely to be close to `rate`. Climbing from there spares most
/// of the checks of stability, which cost far more than the years do.
Summit summit_near(const std::string& scenario, double rate) {
  const Curve curve = curve_of(scenario, {rate});
  CurvePoint best = curve.points().front();
  const double low = rate / 4;
  const double high = std::min(4 * rate, bracketing_rates.back());
  const auto height = [&](double tried) {
    CurvePoint point = curve.near(tried, best.run(), false);
    const double yield = std::fmax(curve.yield(point.run()), 0);
    if (yield > curve.yield(best.run())) best = std::move(point);
    return yield;
  };
  const bool is_fished = curve.yield(best.run()) > 0;
  if (is_fished) find_peak(height, low, high, 1e-3);
  if (!is_fished || best.catch_rate < 1.02 * low || best.catch_rate > 0.98 * high)
    return summit_of(scenario, bracketing_rates);
  return {best.catch_rate, curve.yield(best.run()) / 1000};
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

}  // namespace

LongRunYield long_run_yield(const Records& records, const GrowthHistory& growth,
                            const std::vector<GrowthHistory>& growth_ends,
                            const Figure<StockRecruit>& recruits) {
  if (!recruits.is_known()) return {recruits.missing()};
  if (std::ranges::max(recent_mean(records.fishing)) == 0)
    return {not_computed("the last five years have no fishing to show which ages it takes")};
  std::vector<std::string> scenarios{lasting_scenario(records, growth, recruits->curve)};
  for (const GrowthHistory& end : growth_ends)
    scenarios.push_back(lasting_scenario(records, end, recruits->curve));
  for (const auto& pair : recruits->ends) {
    for (const BevertonHoltRecruitment& end : pair)
      scenarios.push_back(lasting_scenario(records, growth, end));
  }
  std::vector<Summit> summits(scenarios.size());
  try {
    summits.front() = summit_of(scenarios.front(), drawn_rates);
    if (summits.front().f_msy.is_known()) {
      parallel_for(scenarios.size() - 1, [&](std::size_t end) {
        summits[end + 1] = summit_near(scenarios[end + 1], *summits.front().f_msy);
      });
    }
  } catch (const std::runtime_error& error) {
    const std::string message = error.what();
    return {not_computed(message.substr(0, message.find('\n')))};
  }
  const Summit& best = summits.front();
  if (!best.f_msy.is_known()) return {best.f_msy.missing(), best.curve};
  std::vector<double> yields;
  std::vector<double> rates;
  for (auto end = summits.begin() + 1; end != summits.end(); ++end) {
    yields.push_back(end->msy_kg);
    rates.push_back(end->f_msy.value_or(end->msy_kg > 0 ? infinity : 0));
  }
  return {LongRunYield::Peak{combined(best.msy_kg, yields), combined(*best.f_msy, rates),
                             best.biomass_kg},
          best.curve};
}

}  // namespace shoal::stock
