/// A cohort that passes a limit within a step, without the step being cut there.
///
/// Fishing does not change a cohort's mean weight. So from the instant of passing, the true cohort
/// is the stepped one times exp(-(F' - F) t), and its catch is an integral of that. All that is
/// lost is what the difference in numbers does to food and predators, for the rest of the one step.
/// At the cut between two length groups F' = F, and nothing but the table of lengths changes.

#include <boost/math/quadrature/gauss.hpp>
#include <complex>

#include "engine/stock.hpp"

namespace shoal {
namespace {

/// The cubic with these values and slopes at 0 and 1.
double hermite(double from, double from_slope, double to, double to_slope, double at) {
  const double rise = to - from;
  return from + at * rise +
         at * (1 - at) * ((1 - at) * (from_slope - rise) - at * (to_slope - rise));
}

/// Fish-years and gram-years between two shares of the step, with an extra death rate from the
/// first.
Tally fish_years(const CohortStep& step, double from, double to, double extra_rate) {
  const double log_survival = std::log(step.to.number / step.from.number);
  // The real part is the number, and the imaginary part the weight.
  const auto fish = [&](double at) {
    const double stepped = hermite(0, -step.from.death_rate * step.years, log_survival,
                                   -step.to.death_rate * step.years, at);
    return std::exp(stepped - extra_rate * (at - from) * step.years) *
           std::complex(1.0, step.weight(at));
  };
  const std::complex sum = boost::math::quadrature::gauss<double, 7>::integrate(fish, from, to);
  return step.years * step.from.number * Tally{sum.real(), sum.imag()};
}

}  // namespace

double CohortStep::weight(double at) const {
  return hermite(from.weight, from.growth * years, to.weight, to.growth * years, at);
}

/// The secant method, within a bracket that is halved whenever the secant leaves it.
double CohortStep::passes(double limit, double earliest) const {
  double latest = 1;
  std::pair last{earliest, weight(earliest) - limit};
  std::pair now{latest, to.weight - limit};
  for (int pass = 0; pass < 60 && std::abs(now.second) > 1e-15 * limit; ++pass) {
    double at = now.first - now.second * (now.first - last.first) / (now.second - last.second);
    if (!(earliest <= at && at <= latest)) at = (earliest + latest) / 2;
    last = std::exchange(now, {at, weight(at) - limit});
    ((now.second < 0) == (to.weight < limit) ? latest : earliest) = at;
  }
  return now.first;
}

Passage Stock::pass_limits(std::size_t cohort, const CohortStep& step) {
  const std::size_t last_band = band_reached(cohort, step.band, step.to.weight);
  const bool grows = last_band > step.band;
  const auto leaves = [&](std::size_t band, double earliest) {
    return band == last_band ? 1 : step.passes(limit_weights_[grows ? band : band - 1], earliest);
  };
  const Fate assumed = fate(step.band, step.day);
  const double first_passing = leaves(step.band, 0);
  Tally caught = step.caught;
  Tally extra_killed;
  double extra_hazard = 0;
  double from = first_passing;
  for (std::size_t band = step.band; band != last_band;) {
    band = grows ? band + 1 : band - 1;
    const double to = leaves(band, from);
    double exposure = step.exposure;
    if (const auto& logistic = fishery().vulnerable.logistic)
      exposure *= logistic->share(species_->length_weight.length(step.weight((from + to) / 2)));
    const Fate real = fate(band, step.day);
    const double extra_rate =
        exposure * (real.catch_rate * real.killed() - assumed.catch_rate * assumed.killed());
    const Tally not_caught = exposure * assumed.catch_rate * fish_years(step, from, to, 0);
    const Tally really_caught = exposure * real.catch_rate * std::exp(-extra_hazard) *
                                fish_years(step, from, to, extra_rate);
    book_catch(cohort, band, really_caught, step.day);
    caught += -1.0 * not_caught;
    extra_killed += real.killed() * really_caught;
    extra_killed += -assumed.killed() * not_caught;
    extra_hazard += extra_rate * (to - from) * step.years;
    from = to;
  }
  book_catch(cohort, step.band, caught, step.day);

  // Of the extra fish that fishing killed, those that are not missing at the step's end would have
  // died by then anyway.
  const double missing = -step.to.number * std::expm1(-extra_hazard);
  const double spared = extra_killed.number - missing;
  const double spared_weight = spared * step.weight(std::lerp(first_passing, 1.0, 2.0 / 3));
  record_->ledger.natural_deaths += {-spared, -spared_weight};
  record_->ledger.production += extra_killed.weight - spared_weight - missing * step.to.weight;
  cohorts()[cohort].hazard += extra_hazard;
  return {last_band, std::exp(-extra_hazard)};
}

}  // namespace shoal
