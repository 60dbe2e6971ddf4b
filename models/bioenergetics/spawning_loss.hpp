#pragma once

#include "models/bioenergetics/energy_density.hpp"

namespace shoal {

/// A spawner sheds a share of its body, at the body's own energy density.
struct SpawningLoss {
  double share = 0;

  /// J, from a fish that holds this energy.
  double energy(double body) const { return share * body; }

  double weight_after(double weight, const EnergyDensity<>& density) const {
    const double body = weight * density.at(weight);
    return density.weight_of(body - energy(body), weight);
  }
};

}  // namespace shoal
