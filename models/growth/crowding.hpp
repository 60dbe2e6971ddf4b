#pragma once

#include <cmath>
#include <optional>

#include "models/growth/ursin.hpp"

namespace shoal {

/// Von Bertalanffy growth whose asymptote answers to the stock's biomass, close to the straight
/// line of Lorenzen (1996). It is no law of its own. With W = a L^b, Ursin's law with m = 1 - 1/b,
/// n = 1 and a catabolism of b k is von Bertalanffy's curve, and its Linf is in proportion to the
/// feeding level. Today and one other state then fix Ivlev's feeding on a Larkin pool.
struct Crowding {
  /// The lower it is, the straighter the line.
  static constexpr double todays_feeding_level = 0.05;
  /// Ivlev's S, in m3/mg. It only sets the scale of the pool.
  static constexpr double search = 1e-3;

  // The other state
  double linf_ratio = 1;          ///< to today's
  double biomass_ratio = 2;       ///< to today's yearly mean
  std::optional<double> biomass;  ///< kg, in place of that ratio

  // Today's curve
  double k = 0;           ///< per year
  double full_grown = 0;  ///< g
  double exponent = 3;    ///< b

  UrsinGrowth<> growth() const {
    return {.ration = exponent * k * std::pow(full_grown, 1 / exponent) / todays_feeding_level,
            .anabolic_exponent = 1 - 1 / exponent,
            .catabolism = exponent * k,
            .catabolic_exponent = 1,
            .assimilation = 1};
  }

  /// mg/m3 of prey at which Linf is so many times today's.
  static double prey_for(double ratio) {
    return -std::log1p(-todays_feeding_level * ratio) / search;
  }

  /// By which Linf would fall at twice today's biomass, along the line through both states.
  double share(double todays_kg) const {
    return (1 - linf_ratio) / (biomass.value_or(biomass_ratio * todays_kg) / todays_kg - 1);
  }

  /// Larkin's d, in mg/m3 for each kg of fish.
  double depletion(double todays_kg) const {
    return (prey_for(1) - prey_for(linf_ratio)) /
           (biomass.value_or(biomass_ratio * todays_kg) - todays_kg);
  }
  /// Larkin's K.
  double capacity(double todays_kg) const { return prey_for(1) + depletion(todays_kg) * todays_kg; }

  bool has_same_food(const Crowding& other) const {
    return linf_ratio == other.linf_ratio && biomass_ratio == other.biomass_ratio &&
           biomass == other.biomass;
  }
};

}  // namespace shoal
