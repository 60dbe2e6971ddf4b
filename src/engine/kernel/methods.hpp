#pragma once

/// Odeint's steppers behind one interface. A step goes from `state`, whose rates are `change`, to
/// `next`, and leaves the batch evaluated there, with the rates in `next_change`.

#include <boost/numeric/odeint/stepper/euler.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "engine/kernel/batch.hpp"

namespace shoal::kernel {

namespace odeint = boost::numeric::odeint;

/// The batch as Odeint's system.
class System {
 public:
  explicit System(Batch& batch) : batch_(&batch) {}

  void operator()(const Vector& state, Vector& change, const Lanes& time) const {
    evaluate(*batch_, state, change, time);
  }

 private:
  Batch* batch_;
};

/// In years.
struct Interval {
  Lanes start;
  Lanes length;
  Lanes end;  ///< start + length, but for rounding
};

/// Odeint's loop over a Vector. Its classic stepper makes each trial state by `for_each3`, and
/// those need no flows, which are only ever written.
struct TrialAlgebra : odeint::range_algebra {
  template <class Operation>
  void for_each3(Vector& out, const Vector& first, const Vector& second,
                 Operation operation) const {
    Lanes* to = out.data();
    const Lanes* one = first.data();
    const Lanes* other = second.data();
#pragma GCC unroll 5
    for (std::size_t at = 0, count = variables; at < count; ++at)
      operation(to[at], one[at], other[at]);
  }

  std::size_t variables = 0;
};

template <class Stepper>
struct FixedStep {
  static constexpr bool adaptive = false;

  [[gnu::flatten]] void step(Batch& batch, const Vector& change, Vector& next, Vector& next_change,
                             const Interval& time) {
    stepper.do_step(System(batch), batch.state, change, time.start, next, time.length);
    evaluate(batch, next, next_change, time.end);
  }

  Stepper stepper;
};

struct Euler : FixedStep<odeint::euler<Vector, double, Vector, Lanes>> {
  explicit Euler(const Batch& /*batch*/) {}

  /// The largest rate x step at which a relaxing variable is still followed.
  static constexpr double stability = 1;
};

struct RungeKutta4
    : FixedStep<odeint::runge_kutta4_classic<Vector, double, Vector, Lanes, TrialAlgebra>> {
  explicit RungeKutta4(const Batch& batch) { stepper.algebra().variables = batch.first_flow; }
  static constexpr double stability = 2;
};

/// Odeint's controllers keep one step for the whole state, so the lanes control their own.
struct DormandPrince5 {
  static constexpr bool adaptive = true;

  explicit DormandPrince5(const Batch& batch) : error(batch.state.size()) {}

  void step(Batch& batch, const Vector& change, Vector& next, Vector& next_change,
            const Interval& time) {
    stepper.do_step(System(batch), batch.state, change, time.start, next, next_change, time.length,
                    error);
  }

  /// The last step's worst relative error in a number, a biomass or a prey density.
  double worst_error(const Batch& batch, const Vector& next, Lane lane) const {
    double worst = 0;
    const auto weigh = [&](std::size_t at, double scale) {
      const double relative = std::abs(error[at][lane]) / scale;
      worst = std::isfinite(relative) ? std::max(worst, relative) : infinity;
    };
    for (const PoolLanes& pool : batch.pools) {
      if (pool.renews) weigh(pool.at, 1);
    }
    for (const StockLanes& stock : batch.stocks) {
      for (const CohortLanes& cohort : stock.cohorts) {
        const std::size_t number = cohort.at + cohort_slot::number;
        const std::size_t biomass = cohort.at + cohort_slot::biomass;
        const double fish = batch.state[number][lane] + tiny;
        weigh(number, fish);
        // A fish that starts from no weight at all is judged against a microgram.
        weigh(biomass, std::max(batch.state[biomass][lane], next[biomass][lane]) + 1e-6 * fish);
      }
    }
    return worst;
  }

  odeint::runge_kutta_dopri5<Vector, double, Vector, Lanes> stepper;
  Vector error;
};

}  // namespace shoal::kernel
