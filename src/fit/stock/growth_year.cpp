#include "fit/stock/growth_year.hpp"

#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>

namespace shoal::stock {
namespace {

/// Of Runge and Kutta's method. Even fish that grow tenfold in a year then come within 0.1%.
constexpr std::size_t steps_a_year = 2;

}  // namespace

GrowthYear::GrowthYear(const Records& records) : records_(&records) {
  for (std::size_t year = 0; year < records.years(); ++year) {
    Grid& numbers = numbers_.emplace_back(2 * steps_a_year + 1, records.numbers[year]);
    for (std::size_t half = 0; half < numbers.size(); ++half) {
      for (std::size_t age = 0; age < records.ages(); ++age) {
        const double total = records.fishing[year][age] + records.mortality[year][age];
        numbers[half][age] *= std::exp(-total * static_cast<double>(half) / (2 * steps_a_year));
      }
    }
  }
  for (auto* each :
       {&grown_.log_weights, &grown_.by_own_weight, &grown_.by_feeding, &grown_.feeding_by_weight})
    each->resize(records.ages());
}

double GrowthYear::newcomers(std::size_t year) const {
  const std::vector<double>& survivors = numbers_[year].back();
  return survivors.end()[-2] / (survivors.end()[-2] + survivors.back());
}

const std::vector<double>& GrowthYear::midyear_numbers(std::size_t year) const {
  return numbers_[year][steps_a_year];
}

const GrownYear& GrowthYear::grow(const GrowthLaws& laws, std::size_t year,
                                  const double* log_weights, double anomaly) {
  const std::size_t ages = records_->ages();
  const UrsinGrowth<>& growth = laws.growth;
  ChemostatPrey<> prey = laws.prey;
  prey.capacity *= std::exp(anomaly);
  const auto rates = [&](const std::vector<double>& now, std::vector<double>& change, double time) {
    const auto half = static_cast<std::size_t>(std::lround(time * 2 * steps_a_year));
    const bool is_midyear = half == steps_a_year;
    double load = 0;
    for (std::size_t age = 0; age < ages; ++age) {
      const double weight = std::exp(now[age]);
      change[age] = growth.full_ration(weight);
      const double appetite = numbers_[year][half][age] * weight * change[age] / 1000;
      if (is_midyear) grown_.feeding_by_weight[age] = appetite;
      load += appetite;
    }
    const double level = laws.feeding.level(prey.equilibrium(load));
    if (is_midyear) std::tie(grown_.load, grown_.feeding_level) = std::pair(load, level);
    for (double& rate : change)
      rate = UrsinGrowth<>::relative_growth(growth.kept_share(level), rate, growth.catabolism);
  };
  thread_local boost::numeric::odeint::runge_kutta4_classic<std::vector<double>> stepper;
  std::vector<double>& now = grown_.log_weights;
  now.assign(log_weights, log_weights + ages);
  stepper.adjust_size(now);
  for (std::size_t step = 0; step < steps_a_year; ++step)
    stepper.do_step(rates, now, static_cast<double>(step) / steps_a_year, 1.0 / steps_a_year);

  // With n = 1, W^(1-m) relaxes linearly, which gives the slopes in closed form.
  const double density = prey.equilibrium(grown_.load);
  const double prey_by_load = prey.exponent / (1 + prey.capacity / (prey.depletion * grown_.load));
  const double by_prey = laws.feeding.coefficient * density * (1 - grown_.feeding_level) /
                         (grown_.feeding_level + tiny);
  const double slack = 1 - growth.anabolic_exponent;
  grown_.feeding_by_capacity = by_prey * (1 + prey_by_load);
  for (std::size_t age = 0; age < ages; ++age) {
    const double memory = std::exp(-slack * (now[age] - log_weights[age] + growth.catabolism));
    grown_.by_own_weight[age] = memory;
    grown_.by_feeding[age] = (1 - memory) / slack;
    grown_.feeding_by_weight[age] *=
        -by_prey * prey_by_load * growth.anabolic_exponent * std::sqrt(memory) / grown_.load;
  }
  return grown_;
}

}  // namespace shoal::stock
