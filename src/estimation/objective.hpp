#pragma once

/// What the methods of this folder work on: a misfit at each point of the unit cube.
///
/// They all ask for many points at once, so that the engine's lanes stay full. That is why they are
/// written here: NLopt asks for one point at a time, and MINPACK, as Eigen has it, takes no bounds.

#include <functional>

#include "support/linear_algebra.hpp"

namespace shoal {

/// A position from 0 to 1 for each parameter.
using Point = VectorXd;

struct Misfit {
  /// -2 ln of the likelihood times the prior, less a constant.
  double value = infinity;
  /// Terms whose slopes J give the information J'J. In least squares they are the residuals.
  std::vector<double> residuals;
  /// If there are any: near this point the value changes as the sum of the squares of these times
  /// the residuals. That lets a standard deviation be estimated along the way.
  std::vector<double> scales;

  static Misfit of_squares(std::vector<double> residuals) {
    const double squares = as_vector(residuals).squaredNorm();
    return {squares, std::move(residuals)};
  }
};

using Objective = std::function<std::vector<Misfit>(const std::vector<Point>&)>;

struct FittedPoint {
  Point point;
  Misfit misfit;
};

inline Point within_cube(const Point& point) { return point.cwiseMax(0).cwiseMin(1); }

}  // namespace shoal
