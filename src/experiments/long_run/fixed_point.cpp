#include "experiments/long_run/fixed_point.hpp"

#include <numeric>

#include "engine/engine.hpp"

namespace shoal {
namespace {

using Point = std::vector<double>;

/// Past this many variables a Jacobian costs more than waiting.
constexpr std::size_t most_variables = 700;
constexpr int most_iterations = 60;
constexpr int most_jacobians = 12;
constexpr double nudge = 1e-6;
constexpr double longest_stride = 1.5;
constexpr double converged = 2e-11;
/// A residual this small that will not fall is the noise of cutting steps.
constexpr double noise = 1e-7;

/// Calls `visit(value, is_logged)` on all that a year carries over and that affects the next.
template <class AnyState, class Visit>
void visit_variables(const Lake& lake, AnyState& state, const Visit& visit) {
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    const Species& species = lake.species[index];
    if (species.replayed) continue;
    for (auto& cohort : state.stocks[index].cohorts) {
      if (!(cohort.number > 0)) continue;
      visit(cohort.number, true);
      if (species.remembers_size()) visit(cohort.weight, true);
      if (species.matures_by_size()) visit(cohort.mature, false);
    }
    for (auto& brood : state.stocks[index].young) {
      if (brood > 0) visit(brood, true);
    }
  }
  for (std::size_t index = 0; index < lake.pools.size(); ++index) {
    if (lake.pools[index].renewal && !lake.pools[index].replayed)
      visit(state.pools[index].log_density, false);
  }
}

Point to_point(const Lake& lake, const State& state) {
  Point point;
  visit_variables(lake, state, [&](double value, bool is_logged) {
    point.push_back(is_logged ? std::log(value) : value);
  });
  return point;
}

State moved(const Lake& lake, State state, const Point& by) {
  auto change = by.begin();
  visit_variables(lake, state, [&](double& value, bool is_logged) {
    value = is_logged ? value * std::exp(*change) : value + *change;
    ++change;
  });
  return state;
}

bool same_cohorts(const State& one, const State& other) {
  const auto alive = [](const Cohort& cohort) { return cohort.number > 0; };
  const auto spawned = [](double brood) { return brood > 0; };
  return std::ranges::equal(one.stocks, other.stocks,
                            [&](const StockState& a, const StockState& b) {
                              return std::ranges::equal(a.cohorts, b.cohorts, {}, alive, alive) &&
                                     std::ranges::equal(a.young, b.young, {}, spawned, spawned);
                            });
}

Point difference(const Point& one, const Point& other) {
  Point result(one.size());
  std::ranges::transform(one, other, result.begin(), std::minus());
  return result;
}

double largest(const Point& point) {
  double size = 0;
  for (const double value : point)
    size = std::isfinite(value) ? std::max(size, std::abs(value)) : infinity;
  return size;
}

class Newton {
 public:
  Newton(const Lake& lake, State guess, Matrix jacobian)
      : lake_(lake),
        state_(std::move(guess)),
        jacobian_(std::move(jacobian)),
        year_(lake, state_) {}

  std::optional<FixedPoint> solve() {
    const std::size_t size = to_point(lake_, state_).size();
    if (size > most_variables || !measure_residual()) return std::nullopt;
    bool is_poor = jacobian_.size() != size;
    for (int iteration = 0, jacobians = 0; largest(residual_) > converged; ++iteration) {
      if (iteration == most_iterations) return std::nullopt;
      if (is_poor && (++jacobians > most_jacobians || !measure_jacobian())) return std::nullopt;
      const Point before = residual_;
      const Point stride = next_stride();
      if (largest(stride) == infinity) return std::nullopt;
      state_ = moved(lake_, state_, stride);
      if (!measure_residual()) return std::nullopt;
      is_poor = largest(residual_) > 0.6 * largest(before);
      if (is_poor && largest(residual_) < noise && largest(stride) < 10 * noise) break;
      if (!is_poor) update_jacobian(stride, difference(residual_, before));
    }
    if (!measure_jacobian()) return std::nullopt;
    settle_hazards();
    return FixedPoint{state_, year_.record, jacobian_, jacobian_.leading_eigenvalue()};
  }

 private:
  bool measure_residual() {
    year_ = Trial(lake_, state_);
    advance_year({&year_, 1});
    if (year_.failed() || !same_cohorts(state_, year_.state)) return false;
    residual_ = difference(to_point(lake_, year_.state), to_point(lake_, state_));
    return true;
  }

  bool measure_jacobian() {
    const Point image = to_point(lake_, year_.state);
    jacobian_ = Matrix(image.size());
    for (std::size_t first = 0; first < image.size(); first += lane_count) {
      std::vector<Trial> trials;
      for (std::size_t column = first; column < std::min(first + lane_count, image.size());
           ++column) {
        Point by(image.size());
        by[column] = nudge;
        trials.emplace_back(lake_, moved(lake_, state_, by));
      }
      advance_year(trials);
      for (std::size_t each = 0; each < trials.size(); ++each) {
        if (trials[each].failed() || !same_cohorts(state_, trials[each].state)) return false;
        const Point change = difference(to_point(lake_, trials[each].state), image);
        for (std::size_t row = 0; row < image.size(); ++row)
          jacobian_(row, first + each) = change[row] / nudge;
      }
    }
    return true;
  }

  /// Solves (I - J) stride = residual.
  Point next_stride() const {
    Matrix system(jacobian_.size());
    for (std::size_t row = 0; row < system.size(); ++row) {
      for (std::size_t column = 0; column < system.size(); ++column)
        system(row, column) = (row == column ? 1 : 0) - jacobian_(row, column);
    }
    Point stride = system.solve(residual_);
    const double scale = std::min(1.0, longest_stride / largest(stride));
    for (double& each : stride) each *= scale;
    return stride;
  }

  void update_jacobian(const Point& stride, const Point& residual_change) {
    const double length = std::inner_product(stride.begin(), stride.end(), stride.begin(), 0.0);
    for (std::size_t row = 0; row < stride.size(); ++row) {
      double surprise = residual_change[row] + stride[row];
      for (std::size_t column = 0; column < stride.size(); ++column)
        surprise -= jacobian_(row, column) * stride[column];
      for (std::size_t column = 0; column < stride.size(); ++column)
        jacobian_(row, column) += surprise * stride[column] / length;
    }
  }

  /// A cohort's fishing history affects nothing but the spawning potential, so Newton leaves it
  /// out. Each class adds its own year's worth to what the class before it had. Stocked fish dilute
  /// that, and there it is left to work its way through.
  void settle_hazards() {
    std::size_t years = 1;
    for (std::size_t index = 0; index < lake_.species.size(); ++index) {
      const Species& species = lake_.species[index];
      const std::size_t groups = species.lines.size();
      const std::vector<Cohort> before = state_.stocks[index].cohorts;
      std::vector<Cohort>& cohorts = state_.stocks[index].cohorts;
      for (std::size_t each = groups; each < cohorts.size(); ++each) {
        const double added =
            year_.state.stocks[index].cohorts[each].hazard - before[each - groups].hazard;
        cohorts[each].hazard = std::max(0.0, cohorts[each - groups].hazard + added);
      }
      if (!species.stocking.empty()) years = std::max(years, species.classes());
    }
    for (; years > 0; --years) {
      measure_residual();
      for (std::size_t index = 0; index < state_.stocks.size() && years > 1; ++index) {
        std::vector<Cohort>& cohorts = state_.stocks[index].cohorts;
        for (std::size_t each = 0; each < cohorts.size(); ++each)
          cohorts[each].hazard = year_.state.stocks[index].cohorts[each].hazard;
      }
    }
  }

  const Lake& lake_;
  State state_;
  Matrix jacobian_;
  Trial year_;  ///< run from state_
  Point residual_;
};

}  // namespace

std::optional<FixedPoint> find_fixed_point(const Lake& lake, const State& guess,
                                           const Matrix& jacobian) {
  return Newton(lake, guess, jacobian).solve();
}

double distance(const Lake& lake, const State& one, const State& other) {
  return same_cohorts(one, other) ? largest(difference(to_point(lake, one), to_point(lake, other)))
                                  : infinity;
}

}  // namespace shoal
