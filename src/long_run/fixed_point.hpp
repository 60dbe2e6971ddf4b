#pragma once

#include "engine/engine.hpp"
#include "long_run/long_run.hpp"
#include "long_run/variables.hpp"
#include "support/anderson.hpp"

namespace shoal {

/// A catch rate as continuation measures it: evenly near 0, and by ratios above that.
inline double rate_position(double catch_rate) { return std::log1p(catch_rate / 0.05); }
inline double rate_at(double position) { return 0.05 * std::expm1(position); }

/// On an Arc, the last coordinate is the catch rate's.
inline VectorXd with_rate(VectorXd values, double rate) {
  values.conservativeResize(values.size() + 1);
  values[values.size() - 1] = rate;
  return values;
}
inline double& rate_of(VectorXd& values) { return values[values.size() - 1]; }
inline double rate_of(const VectorXd& values) { return values[values.size() - 1]; }

/// Frees one species' catch rate, and keeps the search on the plane through the guess that is
/// square to a heading. The plane cuts a branch of fixed points even where the branch folds back.
struct Arc {
  std::size_t species = 0;
  VectorXd heading;  ///< a change in each of the guess's Variables, and then in `rate_position`
};

struct MapSlopes {
  VectorXd by_size;  ///< see Variables::carried_on
  Anderson anderson;
};

/// Looks for a fixed point near a guess, with no Jacobian: see `run_side_by_side`.
///
/// A year moves a disturbance up only one class, so plain iteration would need a lifetime to feel
/// it. Each year's change is therefore carried on through all the classes at once, and Anderson's
/// method is left with the few ways in which cohorts affect one another. The years needed do not
/// grow with the classes or the growth groups.
class FixedPointSearch {
 public:
  static constexpr double exact = 2e-11;

  FixedPointSearch(Lake lake, State guess, double tolerance = exact, std::optional<Arc> arc = {});
  FixedPointSearch(const FixedPointSearch&) = delete;  // its trial points to its lake
  FixedPointSearch& operator=(const FixedPointSearch&) = delete;

  /// Starts with what was learnt at a point close by, where that has the same variables.
  void learn_from(const FixedPoint& neighbour);

  Trial* next_year();

  /// Nothing if none was found.
  std::optional<FixedPoint>& found() { return found_; }
  /// With the catch rate that was reached, if that was free.
  const Lake& lake() const { return lake_; }

 private:
  enum class Phase { unstarted, measuring_slopes, iterating, recording };

  Trial* run_from(const State& state);
  Trial* take_iteration();
  Trial* restart();
  Trial* take_step();
  Trial* record();
  VectorXd plain_step(const VectorXd& weights) const;

  Lake lake_;
  State state_;
  double tolerance_;
  std::optional<Arc> arc_;
  Variables variables_;
  Trial trial_;
  Phase phase_ = Phase::unstarted;
  VectorXd image_;    ///< of `state_`, a year later
  VectorXd by_size_;  ///< see Variables::carried_on
  Anderson anderson_;
  double least_residual_ = infinity;
  int iterations_ = 0;
  int stalled_ = 0;  ///< iterations since the residual last halved
  int restarts_ = 0;
  std::optional<FixedPoint> found_;
};

}  // namespace shoal
