#include "experiments/indices.hpp"

#include <boost/random/sobol.hpp>
#include <numeric>

#include "support/parallel.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

constexpr std::size_t resamples = 400;

/// A statistic of the samples, with percentile intervals from resampling them. It is told how to
/// find the sample to use at each draw.
template <class Statistic>
std::vector<Estimate> bootstrap(std::size_t samples, Random random, const Statistic& statistic) {
  const std::vector<double> whole = statistic([](std::size_t draw) { return draw; });
  std::vector<std::vector<double>> spread(whole.size(), std::vector<double>(resamples));
  parallel_for(resamples, [&](std::size_t resample) {
    const Random own = random["bootstrap"][resample];
    const std::vector<double> values =
        statistic([&](std::size_t draw) { return own[draw].bits() % samples; });
    for (std::size_t each = 0; each < values.size(); ++each) spread[each][resample] = values[each];
  });
  std::vector<Estimate> estimates;
  for (std::size_t each = 0; each < whole.size(); ++each) {
    const Sample sample(std::move(spread[each]));
    estimates.push_back({whole[each], sample.quantile(0.025), sample.quantile(0.975)});
  }
  return estimates;
}

}  // namespace

std::vector<CubePoint> sobol_sample(std::size_t factors, std::size_t index, Random random) {
  // Boost's sequence leaves out the first point, the origin. Without it no run of 2^m points is
  // evenly spread.
  boost::random::sobol sequence(2 * factors);
  if (index > 0) sequence.seed(index - 1);
  std::vector<CubePoint> points(2);
  for (std::size_t each = 0; each < 2 * factors; ++each) {
    const std::uint64_t bits = (index > 0 ? sequence() : 0) ^ random["shift"][each].bits();
    points[each % 2].push_back(static_cast<double>(bits >> 11U) * 0x1p-53);
  }
  for (std::size_t factor = 0; factor < factors; ++factor) {
    CubePoint mixed = points[0];
    mixed[factor] = points[1][factor];
    points.push_back(std::move(mixed));
  }
  return points;
}

std::vector<SobolIndices> sobol_indices(const std::vector<double>& values, std::size_t factors,
                                        Random random) {
  const std::size_t width = factors + 2;
  const std::size_t samples = values.size() / width;
  // Centring changes no index, and spares the first-order one the noise of a large mean.
  const double centre =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  const std::vector<Estimate> estimates = bootstrap(samples, random, [&](const auto& pick) {
    std::vector<double> sums(2 * factors);
    double total = 0;
    double squares = 0;
    for (std::size_t draw = 0; draw < samples; ++draw) {
      const double* sample = &values[pick(draw) * width];
      const double a = sample[0] - centre;
      const double b = sample[1] - centre;
      total += a + b;
      squares += a * a + b * b;
      for (std::size_t factor = 0; factor < factors; ++factor) {
        const double change = sample[2 + factor] - sample[0];
        sums[2 * factor] += b * change;
        sums[2 * factor + 1] += change * change / 2;
      }
    }
    const double variation = (squares - total * total / static_cast<double>(2 * samples)) / 2;
    for (double& sum : sums) sum /= variation;
    return sums;
  });
  std::vector<SobolIndices> indices;
  for (std::size_t factor = 0; factor < factors; ++factor)
    indices.push_back({estimates[2 * factor], estimates[2 * factor + 1]});
  return indices;
}

std::vector<CubePoint> morris_sample(std::size_t factors, std::size_t index, Random random) {
  const Random own = random["walk"][index];
  std::vector<std::size_t> order(factors);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t factor) { return own["order"][factor].bits(); });
  const auto level = [&](std::size_t factor, std::uint64_t moved) {
    return static_cast<double>((own[factor].bits() + moved) % 4) / 3;
  };
  std::vector<CubePoint> walk(1);
  for (std::size_t factor = 0; factor < factors; ++factor) walk[0].push_back(level(factor, 0));
  for (const std::size_t factor : order) {
    CubePoint next = walk.back();
    next[factor] = level(factor, 2);
    walk.push_back(std::move(next));
  }
  return walk;
}

std::vector<double> elementary_effects(const std::vector<CubePoint>& walk,
                                       const std::vector<double>& values) {
  std::vector<double> effects(walk.size() - 1);
  for (std::size_t step = 1; step < walk.size(); ++step) {
    const auto factor = std::ranges::mismatch(walk[step], walk[step - 1]).in1 - walk[step].begin();
    effects[factor] =
        (values[step] - values[step - 1]) / (walk[step][factor] - walk[step - 1][factor]);
  }
  return effects;
}

MorrisIndices morris_indices(const std::vector<double>& effects, Random random) {
  const Sample sample(effects);
  const auto mean_size = [&](const auto& pick) {
    double total = 0;
    for (std::size_t draw = 0; draw < effects.size(); ++draw)
      total += std::abs(effects[pick(draw)]);
    return std::vector{total / sample.size()};
  };
  return {sample.mean(), bootstrap(effects.size(), random, mean_size).front(), sample.sd()};
}

}  // namespace shoal
