#pragma once

/// The Wisconsin model (Kitchell, Stewart and Weininger 1977): growth is what is eaten, less
/// egestion, excretion, the cost of digestion and respiration.

#include <optional>
#include <string>

#include "models/bioenergetics/consumption.hpp"
#include "models/bioenergetics/energy_density.hpp"
#include "models/bioenergetics/respiration.hpp"
#include "models/bioenergetics/waste.hpp"

namespace shoal {

/// Where the energy of the food goes, in J or as rates.
template <class T = double>
struct EnergyFlows {
  T eaten{};      ///< C
  T egested{};    ///< F
  T excreted{};   ///< U
  T digestion{};  ///< S, the specific dynamic action
  T respired{};   ///< R

  T stored() const { return eaten - egested - excreted - digestion - respired; }

  static constexpr std::size_t count = 5;
  static auto fields(auto& flows) {
    return std::tie(flows.eaten, flows.egested, flows.excreted, flows.digestion, flows.respired);
  }
};

/// The shares of a meal that are lost, each of what the one before leaves.
template <class T = double>
struct Losses {
  T egested{};
  T excreted{};
  T digestion{};  ///< like excretion, of what is not egested

  EnergyFlows<T> flows(const T& eaten, const T& respired) const {
    const T absorbed = eaten * (1.0 - egested);
    return {eaten, eaten * egested, absorbed * excreted, absorbed * digestion, respired};
  }
};

/// A physiology at one temperature. Rates are per day, for each g of fish.
template <class T = double>
struct DailyRates {
  T ration{};  ///< g, the greatest, of a fish of 1 g
  T ration_exponent{};
  T respiration{};  ///< J, of a fish of 1 g
  T respiration_exponent{};
  T swimming{};
  T swimming_exponent{};
  T egestion{};
  T egestion_rise{};
  T counts_indigestible{};  ///< 1 or 0
  T least_egestion{};
  T excretion{};
  T excretion_rise{};
  T digestion{};

  /// Multiplies respiration, for a fish whose weight to the `swimming_exponent` is this.
  T activity(const T& relative_speed) const {
    return decay<T>(at_least<T>(-swimming * relative_speed, -700.0));
  }

  /// Of a meal that is this share p of the greatest ration, and of which this share is
  /// indigestible. No loss is less than nothing or more than the meal, though the published forms
  /// can be.
  Losses<T> losses(const T& level, const T& indigestible) const {
    const auto rise = [&](const T& slope) { return decay<T>(at_least<T>(-slope * level, -600.0)); };
    const T plain = egestion * rise(egestion_rise);
    const T egested =
        plain + counts_indigestible * (with_indigestible<T>(plain, indigestible) - plain);
    return {at_most<T>(at_least<T>(egested, least_egestion), 1.0),
            at_most<T>(excretion * rise(excretion_rise), 1.0), digestion};
  }

  static auto fields(auto& rates) {
    return std::tie(rates.ration, rates.ration_exponent, rates.respiration,
                    rates.respiration_exponent, rates.swimming, rates.swimming_exponent,
                    rates.egestion, rates.egestion_rise, rates.counts_indigestible,
                    rates.least_egestion, rates.excretion, rates.excretion_rise, rates.digestion);
  }
};

struct Physiology {
  std::string name;
  std::string source;
  Consumption consumption;
  Respiration respiration;
  Waste egestion;
  Waste excretion;
  double digestion = 0;                           ///< SDA
  std::optional<EnergyDensity<>> energy_density;  ///< where it has an equation for that
  std::optional<double> usual_energy_density;     ///< ED, J/g

  bool allows_negative_egestion = false;
  std::optional<double> warmest;  ///< degrees C: the top of its range, where that is stated

  bool operator==(const Physiology&) const = default;

  DailyRates<> at(double degrees) const {
    return {consumption.ca * consumption.temperature_factor(degrees),
            consumption.cb,
            respiration.at_one_gram(degrees),
            respiration.rb,
            respiration.swimming(degrees),
            respiration.rk4,
            egestion.when_fasting(degrees),
            egestion.rise_with_feeding(),
            egestion.form == 3 ? 1.0 : 0.0,
            allows_negative_egestion ? -1.0 : 0.0,
            excretion.when_fasting(degrees),
            excretion.rise_with_feeding(),
            digestion};
  }
};

}  // namespace shoal
