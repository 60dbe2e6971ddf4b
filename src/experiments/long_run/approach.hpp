#pragma once

#include "experiments/long_run/long_run.hpp"

namespace shoal {

/// Tells when a lake that is being run is surely bound for a state that is already known. A stable
/// fixed point may have a cycle around it, or another state before it, so the lake must be seen to
/// close in.
class Approach {
 public:
  /// `near` is the distance that counts as there. The lake and the state must outlive it.
  Approach(const Lake& lake, const LongRun& state, double near);

  /// Takes each year's state in turn.
  void add(const State& state);
  bool has_arrived() const;

  /// Whether it has drawn steadily nearer, over three spans of this many years.
  bool is_closing_in(std::size_t years) const;

 private:
  double farthest(std::size_t years_ago, std::size_t years) const;

  const Lake* lake_;
  const LongRun* state_;
  double near_;
  std::size_t generation_;  ///< years: the ages that hold nearly all of the fish
  bool creeps_ = false;     ///< it is a fixed point that is approached with no swings
  bool is_only_steady_state_ = false;
  std::vector<double> distances_;
};

}  // namespace shoal
