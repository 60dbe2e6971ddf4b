#pragma once

/// Global sensitivity, for any function on the unit cube. Each sample is a few points that are
/// evaluated together, and is found from its own index alone.

#include <vector>

#include "models/environment/random.hpp"

namespace shoal {

using CubePoint = std::vector<double>;

/// With its 95% confidence interval.
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// Points A and B from Sobol's sequence, shifted by the seed, then A with each factor taken from B.
std::vector<CubePoint> sobol_sample(std::size_t factors, std::size_t index, Random random);

struct SobolIndices {
  Estimate first_order;  ///< the share of the variance that the factor explains alone
  Estimate total;        ///< with all its interactions
};

/// The estimators of Saltelli et al. (2010) and Jansen (1999), with bootstrap intervals. `values`
/// holds the function at every point of every sample, in order.
std::vector<SobolIndices> sobol_indices(const std::vector<double>& values, std::size_t factors,
                                        Random random);

/// Morris (1991): a walk over a grid of four levels that moves each factor once, by 2/3.
std::vector<CubePoint> morris_sample(std::size_t factors, std::size_t index, Random random);

/// Each factor's change in the function, scaled to its whole range, from a walk's points and
/// values.
std::vector<double> elementary_effects(const std::vector<CubePoint>& walk,
                                       const std::vector<double>& values);

struct MorrisIndices {
  double mu = 0;     ///< the mean effect
  Estimate mu_star;  ///< the mean size of effect (Campolongo et al. 2007)
  double sigma = 0;  ///< the effects' standard deviation: curvature or interaction
};

MorrisIndices morris_indices(const std::vector<double>& effects, Random random);

}  // namespace shoal
