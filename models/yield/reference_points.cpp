#include "models/yield/reference_points.hpp"

#include <fmt/format.h>

#include <utility>

#include "models/solve.hpp"

namespace shoal {
namespace {

/// The lowest catch rate at which something that starts positive reaches zero. `at_first` and
/// `at_last` say what it means if it does not start so, or never gets there.
Figure<> first_zero(const std::function<double(double)>& function, const std::string& at_first,
                    std::string_view at_last) {
  double low = 1e-4;
  if (!(function(low) > 0)) return there_is_none(at_first);
  while (low < highest_catch_rate) {
    const double high = std::min(std::max(1.4 * low, 0.02), highest_catch_rate);
    if (function(high) <= 0) return find_root(function, low, high, 1e-10);
    low = high;
  }
  return there_is_none(fmt::format("{} at a catch rate of {:g}", at_last, highest_catch_rate));
}

}  // namespace

ReferencePoints reference_points(const Species& species,
                                 const std::function<Ledger(double)>& ledger_at,
                                 double target_spr) {
  const auto yield = [&](double rate) { return ledger_at(rate).creel.harvested.weight; };
  const auto slope = [&](double rate) {
    constexpr double step = 1e-5;
    return (yield(rate + step) - yield(rate - step)) / (2 * step);
  };
  const Figure<> f_spr =
      species.maturity
          ? first_zero([&](double rate) { return ledger_at(rate).spawning_potential - target_spr; },
                       "no fish spawns", "spawning potential is still above the target")
          : not_computed("the species has no maturity");
  if (!species.has_weights) {
    const Missing no_weights = not_computed("the species has no weights");
    return {no_weights, no_weights, f_spr, no_weights};
  }
  const double first_slope = 2 * slope(1e-5) - slope(2e-5);
  const auto surplus = [&](double rate) {
    const Ledger ledger = ledger_at(rate);
    return ledger.production - ledger.creel.harvested.weight;
  };
  // A curve that has merely levelled off has a slope of rounding noise, and no peak.
  return {first_zero([&](double rate) { return slope(rate) + 1e-9 * first_slope; },
                     "no fish is kept", "yield per recruit has not begun to fall"),
          first_zero([&](double rate) { return slope(rate) - first_slope / 10; }, "no fish is kept",
                     "yield per recruit still rises steeply"),
          f_spr, first_zero(surplus, "the fish produce nothing", "production still exceeds yield")};
}

CriticalSize critical_size(const Species& species) {
  CriticalSize critical;
  double last_gain = 0;
  double last_weight = 0;
  for (std::size_t age_class = 0; age_class < species.classes(); ++age_class) {
    const GrowthPath<> path = species.path(age_class);
    const double age = species.age_of(age_class);
    const double weight = path.at(0).weight;
    const auto deaths = [&](double done) {
      return species.natural_mortality(age_class, path.at(done).weight + tiny, false);
    };
    if (species.growth.is_one_curve) {
      const auto surplus = [&](double done) {
        return path.at(done).gain - deaths(done) * path.at(done).weight;
      };
      if (last_gain > 0 && surplus(0) < 0) critical = {age, weight};
      if (surplus(0) >= 0 && surplus(1) < 0) {
        const double start = std::max(0.0, path.season_at(0)) + 1e-9;
        const double done = surplus(start) > 0 ? find_root(surplus, start, 1, 1e-12) : start;
        critical = {age + done, path.at(done).weight};
      }
      last_gain = surplus(1);
    } else {
      const double gain = std::log(path.at(1).weight / weight) - deaths(0.5);
      if (last_gain > 0 && gain <= 0) {
        const double share = last_gain / (last_gain - gain);
        critical = {age - 1 + share, std::lerp(last_weight, weight, share)};
      }
      last_gain = gain;
      last_weight = weight;
    }
  }
  return critical;
}

Fishery with_harvest_share(const Species& species, Fishery fishery, Mean mean) {
  const double share = fishery.harvest_share.value_or(0);
  std::vector<double>& rates = fishery.vulnerable.by_age;
  std::vector<double> low(species.classes(), 0);
  std::vector<double> high(species.classes(), highest_catch_rate);
  for (std::size_t age_class = 0; age_class < high.size() && !rates.empty(); ++age_class) {
    if (by_class(rates, age_class) == 0) high[age_class] = 0;
  }
  rates.resize(species.classes());
  fishery.catch_rate = 1;
  const double effort = std::exchange(fishery.effort, 1);
  // The classes do not affect each other's shares, so all are bisected at once.
  for (int halving = 0; halving < 50; ++halving) {
    std::ranges::transform(low, high, rates.begin(),
                           [](double a, double b) { return (a + b) / 2; });
    const LifeTable table = life_table(species, fishery, 1, {.mean = mean, .by_class = true});
    for (std::size_t age_class = 0; age_class < rates.size(); ++age_class) {
      const double yield = table.rows[age_class].yield;
      const bool too_few = yield > 0 && yield < share * table.rows[age_class].entered.weight;
      (too_few ? low : high)[age_class] = rates[age_class];
    }
  }
  rates = low;
  fishery.effort = effort;
  return fishery;
}

}  // namespace shoal
