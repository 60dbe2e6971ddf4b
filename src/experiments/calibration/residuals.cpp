/// How well a calibration meets each target.

#include <fmt/format.h>

#include <boost/math/distributions/chi_squared.hpp>

#include "experiments/calibration/tabulate.hpp"

namespace shoal {
namespace {

constexpr std::array likelihood_names{"none", "normal", "lognormal", "multinomial"};

/// A check of the residuals fails by chance this often, when the likelihood is right.
constexpr double false_alarms = 0.01;
constexpr double normal_99_percent = 2.326;
constexpr double normal_97_5_percent = 1.96;

/// The residuals of the observations that are fitted, or of those that are held out.
struct Misses {
  std::vector<double> residuals;
  double missed = 0;

  void add(const Target& target, double residual) {
    residuals.push_back(residual);
    const double limit = target.likelihood == Target::Likelihood::none ? 1 : normal_97_5_percent;
    missed += std::abs(residual) <= limit ? 0 : 1;
  }
  double count() const { return static_cast<double>(residuals.size()); }
  double typical() const { return as_vector(residuals).norm() / std::sqrt(count()); }
};

void set_totals(Table& row, const Misses& fitted, const Misses& held_out) {
  row.set(column::targets, fitted.count())
      .set(column::targets_missed, fitted.missed)
      .set(column::typical_residual, fitted.typical());
  if (held_out.count() == 0) return;
  row.set(column::held_out_targets, held_out.count())
      .set(column::held_out_missed, held_out.missed)
      .set(column::held_out_residual, held_out.typical());
}

void warn_if_likelihood_is_wrong(const Case& whole, const Target& target, const Misses& fitted) {
  if (target.likelihood == Target::Likelihood::none || target.information() < 1) return;
  const std::vector<double>& residuals = fitted.residuals;
  const double squares = as_vector(residuals).squaredNorm();
  const boost::math::chi_squared expected(target.information());
  if (!target.estimates_sd() && squares > boost::math::quantile(expected, 1 - false_alarms)) {
    whole.warn(
        {},
        fmt::format(
            "{} scatters {:.2g} times as widely as its {} allows, so the intervals are too narrow",
            target.quantity, std::sqrt(squares / target.information()),
            target.sd ? "sd" : "sample size"));
  }
  if (!target.is_one_series || target.likelihood == Target::Likelihood::multinomial ||
      fitted.typical() < 0.1)
    return;
  const double neighbours =
      std::inner_product(residuals.begin() + 1, residuals.end(), residuals.begin(), 0.0) / squares;
  if (neighbours * std::sqrt(fitted.count()) > normal_99_percent) {
    whole.warn(
        {},
        fmt::format(
            "the misses of {} come in runs (neighbours correlate by {:.2f}), so the model lacks "
            "something and the intervals are too narrow",
            target.quantity, neighbours));
  }
}

}  // namespace

void write_residuals(const Case& whole, const Problem& problem, const Problem::Fit& fit,
                     Table& summary) {
  std::array<Misses, 2> all;  // the fitted, then the held out
  for (std::size_t index = 0; index < fit.scores.size(); ++index) {
    const Target& target = problem.targets()[index];
    const TargetScore& score = fit.scores[index];
    std::array<Misses, 2> own;
    for (std::size_t each = 0; each < target.observations.size(); ++each) {
      const Target::Observation& observation = target.observations[each];
      for (std::array<Misses, 2>* tally : {&all, &own})
        (*tally)[observation.is_held_out ? 1 : 0].add(target, score.residual(each));
      whole.out.row("residuals")
          .set(column::scenario, problem.scenario_of(index))
          .set(column::quantity, observation.quantity.text())
          .set(column::target, score.observed[each])
          .set(column::fitted, score.expected[each])
          .set(column::tolerance,
               target.likelihood == Target::Likelihood::none ? score.spreads[each] : unknown)
          .set(column::weight, target.weight)
          .set(column::residual, score.residual(each))
          .set(column::held_out, observation.is_held_out ? "yes" : "no");
    }
    if (target.observations.empty()) continue;
    set_totals(
        whole.out.row("series")
            .set(column::scenario, problem.scenario_of(index))
            .set(column::quantity, target.quantity)
            .set(column::likelihood,
                 likelihood_names.at(static_cast<std::size_t>(target.likelihood)))
            .set(column::sd, target.sd || target.estimates_sd() ? score.spreads.front() : unknown)
            .set(column::catchability, score.catchability),
        own[0], own[1]);
    warn_if_likelihood_is_wrong(whole, target, own[0]);
  }
  set_totals(summary, all[0], all[1]);
}

}  // namespace shoal
