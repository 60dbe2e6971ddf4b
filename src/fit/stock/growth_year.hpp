#pragma once

#include "fit/stock/records.hpp"
#include "models/feeding/ivlev.hpp"
#include "models/growth/ursin.hpp"
#include "models/prey/chemostat.hpp"

namespace shoal::stock {

/// The engine's own laws, for a stock that depletes one pool by its ration.
struct GrowthLaws {
  double feeding_level(double load) const { return feeding.level(prey.equilibrium(load)); }

  UrsinGrowth<> growth;  ///< its catabolic exponent is 1
  IvlevFeeding<> feeding;
  ChemostatPrey<> prey;
};

/// A year's growth of every age, with the slopes that a Kalman filter needs.
struct GrownYear {
  std::vector<double> log_weights;  ///< at its end
  double load = 0;                  ///< kg a year of full rations, at midyear
  double feeding_level = 0;         ///< likewise

  std::vector<double> by_own_weight;      ///< of each final ln weight, on its first
  std::vector<double> by_feeding;         ///< and on ln feeding level
  std::vector<double> feeding_by_weight;  ///< of ln feeding level, on each first ln weight
  double feeding_by_capacity = 0;         ///< and on ln capacity
};

/// Grows a stock through its years, as the engine would with the numbers of its records.
class GrowthYear {
 public:
  explicit GrowthYear(const Records& records);

  /// `anomaly` is the logarithm of what multiplies the prey's capacity. The result holds until the
  /// next call.
  const GrownYear& grow(const GrowthLaws& laws, std::size_t year, const double* log_weights,
                        double anomaly);

  /// Of the fish that begin the next year in the plus group, the share that have just entered it.
  double newcomers(std::size_t year) const;

  /// The fish halfway through the year.
  const std::vector<double>& midyear_numbers(std::size_t year) const;

 private:
  const Records* records_;
  std::vector<Grid> numbers_;  ///< by year, then half step
  GrownYear grown_;
};

}  // namespace shoal::stock
