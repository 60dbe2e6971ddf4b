#pragma once

#include "models/math.hpp"

namespace shoal {

/// Degrees C. A power of temperature has no value at 0, so colder water is taken to be this warm.
inline constexpr double coldest_for_waste = 0.1;

/// The share of a meal that is egested, or of the rest that is excreted, with the forms of Fish
/// Bioenergetics 4.0 (Deslauriers et al. 2017).
///
/// Form 1 is a constant a. Forms 2 and 3 are a T^b exp(g p), at feeding level p. Form 4 is a T^b.
struct Waste {
  int form = 0;  ///< EGEQ or EXEQ
  double a = 0;  ///< FA or UA
  double b = 0;  ///< FB or UB
  double g = 0;  ///< FG or UG

  bool operator==(const Waste&) const = default;

  double when_fasting(double degrees) const {
    return form == 1 ? a : a * std::pow(std::max(degrees, coldest_for_waste), b);
  }
  double rise_with_feeding() const { return form == 2 || form == 3 ? g : 0; }
};

/// Form 3 of egestion: the published share is for prey of which a tenth is indigestible, and this
/// puts the diet's own indigestible share in the place of that.
template <class T>
T with_indigestible(const T& egested, const T& indigestible) {
  return indigestible + (1.0 - indigestible) * (egested - 0.1) * (1 / 0.9);
}

}  // namespace shoal
