#pragma once

#include "engine/record.hpp"
#include "support/matrix.hpp"

namespace shoal {

/// A state that the year's end hands back unchanged.
struct FixedPoint {
  State state;
  YearRecord year;
  Matrix jacobian;  ///< of the year-to-year map
  std::complex<double> eigenvalue;

  bool is_stable() const { return std::abs(eigenvalue) < 1; }
};

/// Newton's method on the logarithms of the numbers and weights, with Broyden's update between
/// fresh Jacobians, whose columns fill the engine's lanes. A neighbour's Jacobian saves the first.
std::optional<FixedPoint> find_fixed_point(const Lake& lake, const State& guess,
                                           const Matrix& jacobian = Matrix());

/// The largest relative difference between two states of one lake; infinite if a cohort is alive in
/// only one of them.
double distance(const Lake& lake, const State& one, const State& other);

}  // namespace shoal
