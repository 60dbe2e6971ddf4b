#pragma once

#include <tuple>

#include "models/math.hpp"

namespace shoal {

/// J in each g of a fish, with the forms of Fish Bioenergetics 4.0 (Deslauriers et al. 2017).
///
/// Form 2 is Alpha1 + Beta1 W below the Cutoff, and Alpha2 + Beta2 W from there up. Form 3 is
/// Alpha1 W^Beta1. Form 1 is a given value, and so is one flat line.
template <class T = double>
struct EnergyDensity {
  T alpha1{};
  T beta1{};
  T cutoff{};
  T alpha2{};
  T beta2{};
  bool is_power = false;

  bool operator==(const EnergyDensity&) const = default;

  static EnergyDensity constant(double density) { return {density, 0, infinity}; }

  bool is_constant() const { return beta1 == 0 && (is_power || cutoff == infinity); }

  T at(const T& weight) const {
    if (is_power) return alpha1 * power<T>(weight, beta1);
    return if_below<T>(weight, cutoff, alpha1 + beta1 * weight, alpha2 + beta2 * weight);
  }

  /// The J that one more gram takes, given the density at this weight. It passes smoothly from one
  /// line's to the other's within 5% of the Cutoff, so that no rate jumps within a step.
  T marginal(const T& weight, const T& density) const {
    if (is_power) return (1.0 + beta1) * density;
    const T across = at_most<T>(at_least<T>((weight / cutoff - 0.95) * 10.0, 0.0), 1.0);
    const T lower = alpha1 + 2.0 * beta1 * weight;
    return lower + across * across * (3.0 - 2.0 * across) * (alpha2 + 2.0 * beta2 * weight - lower);
  }

  /// The weight of a fish that holds this energy, and lately had the weight `before`. Where the two
  /// lines do not meet, it stays at the Cutoff until it has stored the difference.
  double weight_of(double energy, double before) const {
    if (is_power) return std::pow(energy / alpha1, 1 / (1 + beta1));
    const auto on_line = [&](bool is_upper) {
      const double alpha = is_upper ? alpha2 : alpha1;
      const double beta = is_upper ? beta2 : beta1;
      return beta == 0 ? energy / alpha
                       : 2 * energy / (alpha + std::sqrt(alpha * alpha + 4 * beta * energy));
    };
    const bool was_upper = before >= cutoff;
    if (const double weight = on_line(was_upper); (weight >= cutoff) == was_upper) return weight;
    return was_upper ? std::min(on_line(false), cutoff) : std::max(on_line(true), cutoff);
  }

  static auto fields(auto& law) {
    return std::tie(law.alpha1, law.beta1, law.cutoff, law.alpha2, law.beta2);
  }
};

}  // namespace shoal
