#include <map>

#include "experiments/calibration/target.hpp"

namespace shoal {
namespace {

using Likelihood = Target::Likelihood;

bool is_fitted(const Target& target, const std::vector<double>& values, std::size_t each) {
  return !target.observations[each].is_held_out && std::isfinite(values[each]);
}

/// The factor that makes the misfit least.
double best_catchability(const Target& target, const TargetScore& score) {
  double above = 0;
  double below = 0;
  const bool is_logarithmic = target.likelihood == Likelihood::lognormal;
  for (std::size_t each = 0; each < score.expected.size(); ++each) {
    if (!is_fitted(target, score.expected, each)) continue;
    above += is_logarithmic ? std::log(score.observed[each] / score.expected[each])
                            : score.observed[each] * score.expected[each];
    below += is_logarithmic ? 1 : std::pow(score.expected[each], 2);
  }
  return is_logarithmic ? std::exp(above / below) : above / below;
}

/// Turns both sides into shares of their samples. The misses are deviance residuals, whose squares
/// add up to -2 ln of the multinomial likelihood over that of a perfect fit.
void compare_compositions(const Target& target, TargetScore& score) {
  std::map<std::size_t, std::pair<double, double>> totals;
  for (std::size_t each = 0; each < score.expected.size(); ++each) {
    auto& [observed, expected] = totals[target.observations[each].sample];
    observed += score.observed[each];
    expected += score.expected[each];
  }
  for (std::size_t each = 0; each < score.expected.size(); ++each) {
    const auto [observed_total, expected_total] = totals[target.observations[each].sample];
    const double observed = score.observed[each] /= observed_total;
    const double expected = std::max(score.expected[each] /= expected_total, 1e-12);
    const double deviance =
        (observed > 0 ? observed * std::log(observed / expected) : 0) + expected - observed;
    score.misses[each] = std::copysign(
        std::sqrt(2 * target.sample_size.value_or(observed_total) * std::abs(deviance)),
        expected - observed);
  }
}

}  // namespace

double Target::information() const {
  double count = is_index ? -1 : 0;
  std::set<std::size_t> samples;
  for (const Observation& observation : observations) {
    if (observation.is_held_out) continue;
    ++count;
    if (likelihood == Likelihood::multinomial) samples.insert(observation.sample);
  }
  return count - static_cast<double>(samples.size());
}

TargetScore score_target(const Target& target, const std::vector<double>& computed) {
  const bool is_logarithmic = target.likelihood == Likelihood::lognormal;
  TargetScore score{.expected = computed, .misses = std::vector<double>(computed.size())};
  for (std::size_t each = 0; each < computed.size(); ++each) {
    const Target::Observation& observation = target.observations[each];
    score.observed.push_back(
        std::isnan(computed[each])
            ? (observation.low > -infinity ? observation.low : observation.high)
            : std::clamp(computed[each], observation.low, observation.high));
    score.spreads.push_back(target.sd.value_or(observation.tolerance));
    if (is_logarithmic && computed[each] <= 0) score.expected[each] = unknown;
  }
  if (target.is_index) {
    score.catchability = best_catchability(target, score);
    for (double& each : score.expected) each *= score.catchability;
  }
  for (std::size_t each = 0; each < computed.size(); ++each)
    score.misses[each] = is_logarithmic ? std::log(score.expected[each] / score.observed[each])
                                        : score.expected[each] - score.observed[each];
  if (target.likelihood == Likelihood::multinomial) compare_compositions(target, score);

  for (std::size_t each = 0; each < computed.size(); ++each) {
    if (is_fitted(target, score.misses, each)) score.misfit += std::pow(score.residual(each), 2);
  }
  if (target.estimates_sd()) {
    // Rounding sets a floor, where the data have no error at all.
    const double size = is_logarithmic ? 1 : max_norm(as_vector(score.observed));
    const double variance =
        std::max(score.misfit / target.information(), std::pow(1e-12 * size, 2) + tiny);
    score.spreads.assign(computed.size(), std::sqrt(variance));
    score.misfit = target.information() * std::log(variance);
  }
  score.misfit *= target.weight;
  return score;
}

}  // namespace shoal
