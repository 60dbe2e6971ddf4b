#pragma once

#include <optional>

#include "models/math.hpp"

namespace shoal {

/// Effort is (C / C0)^a (W / W0)^b times the fishery's own, where C is the catch per trip and W the
/// mean weight of the fish caught, some years before.
struct EffortResponse {
  double usual_catch = 1;       ///< C0, fish per trip
  double catch_elasticity = 0;  ///< a
  double usual_weight = 1;      ///< W0, g
  double size_elasticity = 0;   ///< b
  int lag = 1;                  ///< years
  double least = 0;
  double most = infinity;

  double factor(double catch_per_trip, double weight) const {
    return std::clamp(std::pow(catch_per_trip / usual_catch, catch_elasticity) *
                          std::pow(weight / usual_weight, size_elasticity),
                      least, most);
  }
};

struct Anglers {
  double trips = 0;             ///< in a year, at effort 1
  double dispersion = unknown;  ///< the negative binomial's k
  double hours = unknown;       ///< of a trip
  std::optional<EffortResponse> response;
};

/// Catch per effort goes as the biomass to a power under 1, so catchability is (B / B0)^(power -
/// 1).
struct Hyperstability {
  double exponent = 1;
  double biomass = 0;  ///< B0, g
  double most = infinity;

  double catchability(double stock_biomass) const {
    return std::min(most, std::pow(stock_biomass / biomass + tiny, exponent - 1));
  }
};

}  // namespace shoal
