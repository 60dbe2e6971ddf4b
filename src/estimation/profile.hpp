#pragma once

#include "estimation/descent.hpp"

namespace shoal {

/// The 95% point of chi-squared on one degree of freedom.
inline constexpr double rise_for_95_percent = 3.841458820694124;

/// The ends of one parameter's interval, each with the others at their best for it.
struct ProfileInterval {
  FittedPoint low;
  FittedPoint high;
};

/// Where the least misfit, with the parameter held, has risen by `rise`; or the cube's side, if it
/// has not by then.
ProfileInterval profile_interval(const Objective& objective, const FittedPoint& best,
                                 const MatrixXd& covariance, Index parameter, double rise,
                                 DescentSettings settings);

}  // namespace shoal
