#pragma once

#include "long_run/fixed_point.hpp"
#include "support/arnoldi.hpp"

namespace shoal {

/// Finds a fixed point's leading eigenvalue, by Arnoldi's method on finite differences of the
/// year-to-year map: see `run_side_by_side`. The lake and the point must outlive it. If the
/// eigenvalue cannot be found, it stays unknown.
class StabilityCheck {
 public:
  StabilityCheck(const Lake& lake, FixedPoint& point);

  Trial* next_year();

 private:
  FixedPoint* point_;
  State base_;
  Variables variables_;
  Trial trial_;
  bool has_started_ = false;
  VectorXd image_;  ///< of the base, a year later
  double difference_step_ = 0;
  std::optional<Arnoldi> arnoldi_;
};

/// A fixed point near the guess, with its eigenvalue if that is asked for. Nothing if none was
/// found.
std::optional<FixedPoint> find_fixed_point(const Lake& lake, const State& guess,
                                           bool with_eigenvalue);

}  // namespace shoal
