#pragma once

#include <deque>

#include "support/linear_algebra.hpp"

namespace shoal {

/// Anderson's (1965) acceleration of the iteration x <- x + f(x). It learns how f changes from the
/// steps already taken, so it needs no Jacobian, and finds unstable fixed points as well as stable.
class Anderson {
 public:
  /// The step to take from this point, where the plain iteration would take `plain_step`.
  VectorXd step(const VectorXd& point, const VectorXd& plain_step);

  /// For another search, of a function that is much like this one's. Only the changes that are
  /// larger than `noise` are kept.
  Anderson slopes(double noise) const;
  /// Whether it has learnt nothing, or else about points of this size.
  bool fits(Index size) const { return changes_.empty() || changes_.front().point.size() == size; }

 private:
  struct Secant {
    VectorXd point;
    VectorXd plain_step;
  };

  std::deque<Secant> changes_;  ///< newest first
  Secant last_;
};

}  // namespace shoal
