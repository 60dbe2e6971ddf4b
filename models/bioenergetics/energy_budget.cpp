#include "models/bioenergetics/energy_budget.hpp"

#include <fmt/format.h>

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/euler.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <map>

#include "models/solve.hpp"

namespace shoal {
namespace {

namespace odeint = boost::numeric::odeint;

/// No fish eats five times its greatest ration, and Fish Bioenergetics looks no further.
constexpr double greatest_p = 5;

/// What is integrated. All but the first are sums over the day so far.
enum Variable : std::size_t {
  body,
  food,
  greatest_food,
  cohort_food,
  eaten,
  egested,
  excreted,
  digestion,
  respired,
  variables
};
using Variables = std::array<double, variables>;

/// One day as Odeint's system, with time in days from its morning.
class DayOfFeeding {
 public:
  DayOfFeeding(const EnergyBudget& budget, std::size_t day, const Ration& ration,
               const BudgetState& morning)
      : budget_(&budget),
        day_(day),
        ration_(ration),
        morning_(&morning),
        losses_(today().rates.losses(ration.amount, today().indigestible)) {}

  double weight_of(double energy, double time) const {
    if (budget_->density_law) return budget_->density_law->weight_of(energy, morning_->weight);
    return energy / std::lerp(budget_->densities[day_], budget_->densities[day_ + 1], time);
  }

  void operator()(const Variables& state, Variables& change, double time) const {
    const DailyRates<>& rates = today().rates;
    const double weight = time == 0 ? morning_->weight : weight_of(state[body], time);
    const double log_weight = std::log(weight);
    const double most = rates.ration * std::exp((1 + rates.ration_exponent) * log_weight);
    const double respiration =
        rates.respiration * std::exp((1 + rates.respiration_exponent) * log_weight) *
        (rates.swimming == 0 ? 1 : rates.activity(std::exp(rates.swimming_exponent * log_weight)));
    double meal = ration_.amount * most;
    Losses<> losses = losses_;
    if (ration_.kind != Ration::Kind::p && most > 0) {
      meal = ration_.amount * (ration_.kind == Ration::Kind::grams ? 1 : weight);
      losses = rates.losses(meal / most, today().indigestible);
    }
    const EnergyFlows<> flows = losses.flows(meal * today().prey_energy, respiration);
    const double alive = today().death_rate == 0 ? 1 : std::exp(-today().death_rate * time);
    change = {flows.stored() - today().spawning.energy(morning_->energy),
              meal,
              most,
              meal * morning_->number * alive,
              flows.eaten,
              flows.egested,
              flows.excreted,
              flows.digestion,
              flows.respired};
  }

 private:
  const BudgetDay& today() const { return budget_->days[day_]; }

  const EnergyBudget* budget_;
  std::size_t day_;
  Ration ration_;
  const BudgetState* morning_;
  Losses<> losses_;  ///< where p is fixed
};

void step_through(const DayOfFeeding& day, Variables& state, const Solver& solver) {
  if (solver.method == Solver::Method::dopri5) {
    odeint::integrate_adaptive(odeint::make_controlled<odeint::runge_kutta_dopri5<Variables>>(
                                   solver.tolerance, solver.tolerance),
                               day, state, 0.0, 1.0, 1.0);
    return;
  }
  const int steps = static_cast<int>(std::ceil(1 / solver.step - 1e-9));
  const double length = 1.0 / steps;
  for (int step = 0; step < steps; ++step) {
    if (solver.method == Solver::Method::euler) {
      odeint::euler<Variables>().do_step(day, state, step * length, length);
    } else {
      odeint::runge_kutta4_classic<Variables>().do_step(day, state, step * length, length);
    }
  }
}

/// Hands each evening's state to `take`, and returns how many days the fish lived.
template <class Take>
std::size_t live_through(const EnergyBudget& budget, const Ration& ration, const Take& take) {
  const double density =
      budget.density_law ? budget.density_law->at(budget.weight) : budget.densities.front();
  BudgetState fish{budget.weight, budget.weight * density, budget.number};
  take(fish);
  for (std::size_t day = 0; day < budget.days.size(); ++day) {
    const BudgetDay& today = budget.days[day];
    const DayOfFeeding system(budget, day, ration, fish);
    Variables state{fish.energy};
    step_through(system, state, budget.solver);
    if (!(state[body] > 0)) return day;
    fish.spawned += today.spawning.share * fish.weight;
    fish.spawned_energy += today.spawning.energy(fish.energy);
    fish.weight = system.weight_of(state[body], 1);
    fish.energy = state[body];
    if (today.death_rate != 0) fish.number *= std::exp(-today.death_rate);
    fish.food += state[food];
    fish.greatest_food += state[greatest_food];
    fish.cohort_food += state[cohort_food];
    fish.day_flows = {state[eaten], state[egested], state[excreted], state[digestion],
                      state[respired]};
    fish.flows = {fish.flows.eaten + state[eaten], fish.flows.egested + state[egested],
                  fish.flows.excreted + state[excreted], fish.flows.digestion + state[digestion],
                  fish.flows.respired + state[respired]};
    take(fish);
  }
  return budget.days.size();
}

/// More food need not give more growth, since a full gut wastes more. So this walks up from a low
/// p, and finds the first root or the peak that falls short of it.
Figure<> fit_p(const EnergyBudget& budget, double BudgetState::*figure, double target) {
  std::map<double, double> tried;
  // A fish that starves scores below 0, and the lower the sooner.
  const auto result = [&](double p) {
    const auto [found, is_new] = tried.try_emplace(p);
    if (!is_new) return found->second;
    double& reached = found->second;
    const std::size_t lived = live_through(
        budget, {Ration::Kind::p, p}, [&](const BudgetState& fish) { reached = fish.*figure; });
    if (lived < budget.days.size()) reached = -static_cast<double>(budget.days.size() - lived);
    return reached;
  };
  const auto root = [&](double low, double high) -> Figure<> {
    const double p = find_root(
        [&](double each) { return std::cbrt(result(each)) - std::cbrt(target); }, low, high, 1e-10);
    if (std::abs(result(p) / target - 1) < 1e-6) return p;
    return there_is_none(
        fmt::format("a fish that ate as little as that would starve, below p = {:.3g}", p));
  };
  constexpr double stride = 0.25;
  if (result(stride) >= target) {
    if (result(0) == target) return 0;
    if (result(0) < target) return root(0, stride);
    return there_is_none(fmt::format("the fish keeps {:.5g} g even with no food", result(0)));
  }
  double p = stride;
  for (; p < greatest_p && (result(p + stride) > result(p) || result(p) <= 0); p += stride) {
    if (result(p + stride) >= target) return root(p, p + stride);
  }
  const double peak = p < greatest_p ? find_peak(result, p - stride, p + stride, 1e-8) : p;
  if (result(peak) >= target) return root(p - stride, peak);
  if (result(peak) <= 0)
    return there_is_none(fmt::format("the fish starves at every p up to {:g}", greatest_p));
  return there_is_none(
      fmt::format("the most that any p up to {:g} gives is {:.5g} g, at p = {:.3g}", greatest_p,
                  result(peak), peak));
}

}  // namespace

std::vector<BudgetState> EnergyBudget::follow(const Ration& ration) const {
  std::vector<BudgetState> states;
  states.reserve(days.size() + 1);
  live_through(*this, ration, [&](const BudgetState& fish) { states.push_back(fish); });
  return states;
}

Figure<> EnergyBudget::p_for_weight(double final_weight) const {
  return fit_p(*this, &BudgetState::weight, final_weight);
}

Figure<> EnergyBudget::p_for_food(double food) const {
  return fit_p(*this, &BudgetState::food, food);
}

}  // namespace shoal
