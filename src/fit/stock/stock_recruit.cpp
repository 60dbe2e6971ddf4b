#include "fit/stock/stock_recruit.hpp"

#include <numeric>

#include "estimation/profile.hpp"
#include "support/sample.hpp"

namespace shoal::stock {
namespace {

constexpr std::size_t recent_years = 5;
constexpr std::size_t fewest_year_classes = 6;
/// The prior of ln(compensation ratio - 1). A ratio of 12 is a steepness of 0.75.
const double usual_compensation = std::log(11.0);
constexpr double compensation_sd = 1;
/// The cube reaches this far to each side, in logarithms.
constexpr double reach = 5;

/// g of spawners that one unfished recruit adds up to over its life.
double unfished_spawn(const Records& records, const Grid& log_weights) {
  const std::vector<double> mortality = recent_mean(records.mortality);
  const std::vector<double> mature = recent_mean(records.mature);
  double survivors = 1;
  double spawn = 0;
  for (std::size_t age = 0; age < records.ages(); ++age) {
    double weight = 0;
    for (const std::vector<double>& year : log_weights)
      weight += std::exp(year[age]) / static_cast<double>(log_weights.size());
    const double years =
        age < records.true_ages() ? 1 : 1 / conditional(std::max(mortality[age], 0.01));
    spawn += survivors * years * mature[age] * weight;
    survivors *= std::exp(-mortality[age]);
  }
  return spawn;
}

/// A failed year class is far out in logarithms. It would widen the spread, and through that raise
/// the mean recruitment. So none is taken to lie over four robust standard deviations below the
/// median.
void raise_failures(StockRecruit& fit, std::vector<double>& log_recruits) {
  const Sample sample(log_recruits);
  const double robust_sd = (sample.quantile(0.75) - sample.quantile(0.25)) / 1.349;
  const double least = sample.quantile(0.5) - 4 * std::max(robust_sd, 0.1);
  for (std::size_t each = 0; each < log_recruits.size(); ++each) {
    if (log_recruits[each] >= least) continue;
    log_recruits[each] = least;
    fit.points[each].second = std::exp(least);
    ++fit.failures;
  }
}

}  // namespace

std::vector<double> recent_mean(const Grid& grid) {
  const std::size_t years = std::min(recent_years, grid.size());
  VectorXd mean = VectorXd::Zero(std::ssize(grid.front()));
  for (std::size_t back = 1; back <= years; ++back)
    mean += as_vector(grid[grid.size() - back]) / static_cast<double>(years);
  return {mean.begin(), mean.end()};
}

Figure<StockRecruit> fit_stock_recruit(const Records& records, const Grid& log_weights) {
  if (!records.has_rates) return not_computed("the file does not give both F and M");
  if (records.mature.empty())
    return not_computed("the file does not give the share that is mature");
  if (records.first_age == 0)
    return not_computed("recruits must be a year old or more; add --where 'age>=1'");
  StockRecruit fit;
  std::vector<double> log_recruits;
  for (std::size_t year = records.first_age; year < records.years(); ++year) {
    const std::size_t spawned = year - records.first_age;
    double spawners = 0;
    for (std::size_t age = 0; age < records.ages(); ++age)
      spawners += records.numbers[spawned][age] * records.mature[spawned][age] *
                  std::exp(log_weights[spawned][age]);
    if (spawners == 0) continue;
    fit.points.emplace_back(spawners, records.numbers[year].front());
    log_recruits.push_back(std::log(records.numbers[year].front()));
  }
  const double spawn = unfished_spawn(records, log_weights);
  if (fit.points.size() < fewest_year_classes || spawn == 0)
    return not_computed("too few year classes have their spawners on record");

  raise_failures(fit, log_recruits);
  const double typical = Sample(log_recruits).mean();
  const auto curve_at = [&](const Point& point) {
    const double alpha = (1 + std::exp(usual_compensation + reach * (2 * point[0] - 1))) / spawn;
    return BevertonHoltRecruitment{alpha, alpha / std::exp(typical + reach * (2 * point[1] - 1))};
  };
  const auto misses_of = [&](const BevertonHoltRecruitment& curve) {
    std::vector<double> misses;
    for (const auto& [spawners, recruits] : fit.points)
      misses.push_back(std::log(recruits / curve.young(spawners)));
    return misses;
  };
  const auto count = static_cast<double>(fit.points.size());
  double error = std::max(Sample(log_recruits).sd(), 0.01);
  const Objective objective = [&](const std::vector<Point>& points) {
    std::vector<Misfit> misfits;
    for (const Point& point : points) {
      std::vector<double> residuals = misses_of(curve_at(point));
      for (double& residual : residuals) residual /= error;
      residuals.push_back(reach * (2 * point[0] - 1) / compensation_sd);
      misfits.push_back(Misfit::of_squares(residuals));
    }
    return misfits;
  };
  const DescentSettings settings{.difference_steps = VectorXd::Constant(2, 1e-6)};
  FittedPoint best = descend(objective, Point::Constant(2, 0.5), settings);
  const std::vector<double> misses = misses_of(curve_at(best.point));
  fit.spread = std::max(std::sqrt(as_vector(misses).squaredNorm() / (count - 2)), 0.01);
  fit.autocorrelation =
      std::clamp(std::inner_product(misses.begin() + 1, misses.end(), misses.begin(), 0.0) /
                     (as_vector(misses).squaredNorm() + tiny),
                 0.0, 0.8);
  error = fit.spread * std::sqrt((1 + fit.autocorrelation) / (1 - fit.autocorrelation));
  best = descend(objective, best.point, settings);

  // The fit is of the median, and long-run yield goes by the mean.
  const auto mean_curve = [&](const Point& point, double log_shift) {
    BevertonHoltRecruitment curve = curve_at(point);
    curve.alpha *= std::exp(fit.spread * fit.spread / 2 + log_shift);
    return curve;
  };
  const ProfileInterval slope = profile_interval(
      objective, best, covariance_of(slopes_at(objective, best, settings).information), 0,
      rise_for_95_percent, settings);
  const double shift = std::sqrt(rise_for_95_percent / count) * error;
  fit.curve = mean_curve(best.point, 0);
  fit.ends = {{{mean_curve(slope.low.point, 0), mean_curve(slope.high.point, 0)},
               {mean_curve(best.point, -shift), mean_curve(best.point, shift)}}};
  fit.steepness = fit.curve.alpha * spawn / (4 + fit.curve.alpha * spawn);
  return fit;
}

}  // namespace shoal::stock
