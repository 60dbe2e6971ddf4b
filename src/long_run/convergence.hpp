#pragma once

#include "long_run/long_run.hpp"

namespace shoal {

/// Tells when a lake that is being run is surely bound for a state that is already known. A stable
/// fixed point may have a cycle around it, or another state before it, so the lake must be seen to
/// close in.
class ConvergenceTest {
 public:
  /// `tolerance` is the convergence tolerance. The lake and the state must outlive it.
  ConvergenceTest(const Lake& lake, const LongRun& state, double tolerance);

  /// Takes each year's state in turn.
  void add(const State& state);
  bool has_converged() const;

  /// Whether it has drawn steadily nearer, over three spans of this many years.
  bool is_converging(std::size_t years) const;

 private:
  double farthest(std::size_t years_ago, std::size_t years) const;

  const Lake* lake_;
  const LongRun* state_;
  double tolerance_;
  std::size_t generation_;    ///< years: the ages that hold nearly all of the fish
  bool is_monotone_ = false;  ///< it is a fixed point that is approached with no swings
  bool is_only_steady_state_ = false;
  std::vector<double> distances_;
};

}  // namespace shoal
