#pragma once

#include "estimation/objective.hpp"
#include "models/environment/random.hpp"

namespace shoal {

inline constexpr std::size_t posterior_chains = 8;

struct PosteriorSettings {
  std::size_t samples = 0;   ///< of all the chains together
  std::size_t thinning = 1;  ///< steps for each sample
  std::size_t warm_up = 0;   ///< steps of each chain that tune it, and are thrown away
  Random random;
};

struct Posterior {
  std::vector<std::vector<Point>> chains;
  double acceptance = 0;  ///< the share of the proposals, after the warm-up
};

/// Samples exp(-misfit/2) on the cube, by Metropolis and Hastings's method. The chains start spread
/// about `best`. Random-walk steps alternate with jumps from a Student's t distribution, and the
/// warm-up fits both to the chains' own spread.
Posterior sample_posterior(const Objective& objective, const Point& best,
                           const MatrixXd& covariance, const PosteriorSettings& settings);

struct Mixing {
  double r_hat = unknown;  ///< near 1 once the halves of all the chains agree
  double effective_samples = unknown;
};

/// Split R-hat, and the effective size by Geyer's initial positive sequence, as in chapter 11 of
/// Bayesian Data Analysis (Gelman et al. 2013).
Mixing mixing_of(const std::vector<std::vector<double>>& chains);

}  // namespace shoal
