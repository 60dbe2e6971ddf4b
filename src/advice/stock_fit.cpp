#include "advice/stock_fit.hpp"

#include "estimation/descent.hpp"
#include "estimation/posterior.hpp"

namespace shoal {
namespace {

using Law = Distribution::Law;

/// Of Student's t, which is the shape of most priors. Its long tails let a survey overrule them.
constexpr double prior_freedom = 5;
/// Standard deviations. A value this far from its prior is told of.
constexpr double surprising = 2.3;
/// An exploitation rate that adds this much to the least misfit is at odds with the survey, even
/// with an unusual M. Its sd is then multiplied by `widening`.
constexpr double conflicting_misfit = 14;
constexpr double widening = 3;
constexpr std::size_t warm_up_steps = 450;
constexpr std::size_t sampled_steps = 750;  ///< of each chain
/// Chains whose R-hat is over this are run again, so many times as long.
constexpr double well_mixed = 1.2;
constexpr std::size_t longer = 3;

/// -2 ln of the posterior, on the unit cube.
class StockPosterior {
 public:
  StockPosterior(const SurveyModel& model, const Priors& priors) : model_(model), priors_(priors) {}

  std::size_t size() const { return priors_.unknowns.size(); }

  StockValues values_at(const Point& point) const {
    StockValues values = priors_.centre;
    for (std::size_t each = 0; each < size(); ++each) {
      const Unknown& unknown = priors_.unknowns[each];
      const double position = point[static_cast<Index>(each)];
      unknown.in(values) = unknown.prior.law == Law::lognormal
                               ? unknown.least * std::pow(unknown.most / unknown.least, position)
                               : std::lerp(unknown.least, unknown.most, position);
    }
    return values;
  }

  Point point_of(const StockValues& values) const {
    Point point(size());
    for (std::size_t each = 0; each < size(); ++each) {
      const Unknown& unknown = priors_.unknowns[each];
      const double value = std::clamp(unknown.of(values), unknown.least, unknown.most);
      point[static_cast<Index>(each)] =
          unknown.prior.law == Law::lognormal
              ? std::log(value / unknown.least) / std::log(unknown.most / unknown.least)
              : (value - unknown.least) / (unknown.most - unknown.least);
    }
    return point;
  }

  /// Its residuals are those of each prior and of the exploitation rate. Then, `with_slopes`, come
  /// twice the roots of the expected counts, whose slopes give Fisher's information.
  Misfit misfit_at(const Point& point, bool with_slopes) const {
    const StockValues values = values_at(point);
    Misfit misfit = Misfit::of_squares(departures(values));
    const std::vector<double> expected = model_.expected(values);
    for (std::size_t each = 0; each < expected.size(); ++each) {
      if (const double seen = model_.observed()[each]; seen > 0)
        misfit.value -= 2 * seen * std::log(expected[each] / seen) / overdispersion;
      if (with_slopes) misfit.residuals.push_back(2 * std::sqrt(expected[each] / overdispersion));
    }
    return misfit;
  }

  Objective objective(bool with_slopes) const {
    return [this, with_slopes](const std::vector<Point>& points) {
      std::vector<Misfit> misfits;
      for (const Point& point : points) misfits.push_back(misfit_at(point, with_slopes));
      return misfits;
    };
  }

  /// How many of its prior's standard deviations a value is from the centre.
  double score_of(const Unknown& unknown, const StockValues& values) const {
    const auto& [law, centre, sd] = unknown.prior;
    const double value = unknown.of(values);
    if (law == Law::uniform) return 0;
    if (law == Law::normal) return (value - centre) / sd;
    return (std::log(value / centre) +
            unknown.falls_with_k * std::log(values.k / priors_.centre.k)) /
           sd;
  }

  std::optional<Exploitation> exploitation;
  double overdispersion = 1;

 private:
  /// Their squares add up to the misfit of the priors and of the exploitation rate.
  std::vector<double> departures(const StockValues& values) const {
    std::vector<double> roots;
    for (const Unknown& unknown : priors_.unknowns) {
      const double score = score_of(unknown, values);
      const double long_tailed =
          (prior_freedom + 1) * std::log1p(score * score / (prior_freedom - 1));
      roots.push_back(unknown.may_be_overruled ? std::copysign(std::sqrt(long_tailed), score)
                                               : score);
    }
    roots.push_back(exploitation ? (model_.fishing().exploitation(values) - exploitation->mean) /
                                       exploitation->sd
                                 : 0);
    return roots;
  }

  const SurveyModel& model_;
  const Priors& priors_;
};

/// The likelihood has a peak for each way of matching ages to the modes of the lengths.
std::vector<StockValues> starting_values(const SurveySample& sample, const Priors& priors) {
  std::vector<StockValues> starts(4, priors.centre);
  starts[0].gear_half = starts[1].gear_half = sample.quantile(0.1);
  starts[2].gear_half = starts[3].gear_half = sample.quantile(0.3);
  starts[1].linf = starts[2].linf = 1.1 * sample.quantile(0.995);
  starts[3].k *= 1.6;
  std::vector<Observation> aged;
  for (std::size_t group = 0; group < sample.groups(); ++group) {
    for (std::size_t age = 0; age < sample.ages(); ++age) {
      if (sample.aged[group][age] > 0)
        aged.push_back(
            {static_cast<double>(age) + 0.5, sample.middle(group), 0, sample.aged[group][age]});
    }
  }
  if (const auto curve =
          sample.ages() > 3 && aged.size() > 10 ? fit_growth_curve(aged) : std::nullopt) {
    starts[2].linf = curve->linf.value;
    starts[2].k = curve->k.value;
    starts[2].t0 = curve->t0.value;
  }
  return starts;
}

/// Pearson's statistic over the counts that are large enough for it. Only what is beyond one
/// standard error of chance counts.
double overdispersion_of(const SurveyModel& model, const StockValues& values, double parameters) {
  const std::vector<double> expected = model.expected(values);
  double squares = 0;
  double cells = 0;
  for (std::size_t each = 0; each < expected.size(); ++each) {
    if (expected[each] < 1.5) continue;
    squares += std::pow(model.observed()[each] - expected[each], 2) / expected[each];
    ++cells;
  }
  const double freedom = std::max(cells - parameters / 2, cells / 2);
  return cells < 5 ? 1 : std::max(1.0, squares / freedom - std::sqrt(2 / freedom));
}

class StockFitter {
 public:
  StockFitter(const SurveyModel& model, const Priors& priors)
      : model_(model),
        priors_(priors),
        posterior_(model, priors),
        settings_{
            .difference_steps = VectorXd::Constant(static_cast<Index>(posterior_.size()), 1e-6),
            .least_gain = 1e-2,
            .most_evaluations = 1500} {}

  void find_best(const std::vector<StockValues>& starts,
                 const std::optional<Exploitation>& exploitation) {
    descend_from(starts);
    if (!std::isfinite(best_.misfit.value))
      throw std::runtime_error("no stock could be fitted to the survey");
    if (exploitation) add_tags(*exploitation);
    posterior_.overdispersion = fit_.overdispersion = overdispersion_of(
        model_, posterior_.values_at(best_.point), static_cast<double>(posterior_.size()));
    if (fit_.overdispersion > 1) descend_again();
    fit_.best = posterior_.values_at(best_.point);
    for (const Unknown& unknown : priors_.unknowns) {
      if (!unknown.words.empty() && std::abs(posterior_.score_of(unknown, fit_.best)) > surprising)
        fit_.surprises.push_back(&unknown);
    }
  }

  StockFit with_draws(std::size_t draws, Random random) && {
    sample(draws, 1, random);
    if (fit_.worst_r_hat > well_mixed) sample(draws, longer, random);
    return std::move(fit_);
  }

 private:
  void sample(std::size_t draws, std::size_t length, Random random) {
    const std::size_t each_chain = (draws + posterior_chains - 1) / posterior_chains;
    const Posterior sampled = sample_posterior(
        posterior_.objective(false), best_.point, covariance_of(slopes().information, 12),
        {draws, length * std::max<std::size_t>(10, sampled_steps / each_chain),
         length * warm_up_steps, random});
    fit_.draws.clear();
    fit_.worst_r_hat = 1;
    for (std::size_t each = 0; each < draws; ++each)
      fit_.draws.push_back(
          posterior_.values_at(sampled.chains[each % posterior_chains][each / posterior_chains]));
    for (std::size_t each = 0; each < posterior_.size() && each_chain >= 20; ++each) {
      if (!priors_.unknowns[each].is_of_scenario()) continue;
      std::vector<std::vector<double>> chains;
      for (const std::vector<Point>& chain : sampled.chains) {
        std::vector<double>& own = chains.emplace_back();
        for (const Point& point : chain) own.push_back(point[static_cast<Index>(each)]);
      }
      fit_.worst_r_hat = std::fmax(fit_.worst_r_hat, mixing_of(chains).r_hat);
    }
  }

  Slopes slopes() const { return slopes_at(posterior_.objective(true), best_, settings_); }
  void descend_again() { best_ = descend(posterior_.objective(true), best_.point, settings_); }

  void descend_from(const std::vector<StockValues>& starts) {
    best_ = {};
    for (const StockValues& start : starts) {
      FittedPoint found =
          descend(posterior_.objective(true), posterior_.point_of(start), settings_);
      if (best_.point.size() == 0 || found.misfit.value < best_.misfit.value)
        best_ = std::move(found);
    }
  }

  /// Starts from the survey's own fit, and from the same deaths with more of them by fishing.
  void add_tags(const Exploitation& tags) {
    const double without_tags = best_.misfit.value;
    std::vector<StockValues> starts(2, posterior_.values_at(best_.point));
    fit_.surveys_exploitation = model_.fishing().exploitation(starts[0]);
    starts[1].mortality /= 2;
    starts[1].catch_rate += starts[1].mortality;
    posterior_.exploitation = tags;
    descend_from(starts);
    fit_.doubts_exploitation = best_.misfit.value - without_tags > conflicting_misfit;
    if (!fit_.doubts_exploitation) return;
    posterior_.exploitation = {tags.mean, widening * tags.sd};
    descend_from(starts);
  }

  const SurveyModel& model_;
  const Priors& priors_;
  StockPosterior posterior_;
  DescentSettings settings_;
  FittedPoint best_;
  StockFit fit_;
};

}  // namespace

StockFit fit_stock_to_survey(const SurveyModel& model, const SurveySample& sample,
                             const Priors& priors, const std::optional<Exploitation>& exploitation,
                             std::size_t draws, Random random) {
  StockFitter fitter(model, priors);
  fitter.find_best(starting_values(sample, priors), exploitation);
  return std::move(fitter).with_draws(draws, random);
}

}  // namespace shoal
