#pragma once

#include <optional>
#include <variant>

#include "models/math.hpp"

namespace shoal {

/// exp(Q (T - reference)): form 1 of Fish Bioenergetics 4.0 (Deslauriers et al. 2017), whose
/// reference is 0 degrees C.
struct ExponentialResponse {
  double coefficient = 0;  ///< Q, per degree C
  double reference = 0;    ///< degrees C
  static constexpr double optimum = infinity;
  static constexpr double maximum = infinity;

  double factor(double temperature) const {
    return std::exp(coefficient * (temperature - reference));
  }
};

/// Kitchell, Stewart and Weininger (1977): 1 at the optimum and 0 from the maximum up.
/// V^X exp(X (1 - V)), with V = (Tm - T) / (Tm - To) and X = Z^2 (1 + sqrt(1 + 40 / Y))^2 / 400,
/// where Z = ln(Q) (Tm - To) and Y = ln(Q) (Tm - To + 2).
struct DomeResponse {
  double q10 = 0;      ///< Q
  double optimum = 0;  ///< To, degrees C
  double maximum = 0;  ///< Tm, degrees C

  double factor(double temperature) const {
    if (temperature >= maximum) return 0;
    const double z = std::log(q10) * (maximum - optimum);
    const double y = std::log(q10) * (maximum - optimum + 2);
    const double x = std::pow(z * (1 + std::sqrt(1 + 40 / y)), 2) / 400;
    const double v = (maximum - temperature) / (maximum - optimum);
    return std::exp(x * (std::log(v) + 1 - v));
  }
};

using TemperatureResponse = std::variant<ExponentialResponse, DomeResponse>;

/// How a species answers to temperature.
struct Thermal {
  TemperatureResponse feeding;
  TemperatureResponse metabolism;
  double lethal = infinity;   ///< degrees C
  double heat_mortality = 0;  ///< per year, on days at or above the lethal temperature

  double feeding_factor(double temperature) const {
    return std::visit([&](const auto& law) { return law.factor(temperature); }, feeding);
  }

  /// A dome falls past its optimum, which would make deadly heat cheap to live in. The cost of
  /// living stays at its peak instead.
  double metabolism_factor(double temperature) const {
    return std::visit(
        [&](const auto& law) { return law.factor(std::min(temperature, law.optimum)); },
        metabolism);
  }

  double mortality(double temperature) const { return temperature >= lethal ? heat_mortality : 0; }
};

}  // namespace shoal
