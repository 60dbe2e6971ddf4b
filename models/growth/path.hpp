#pragma once

#include <tuple>

#include "models/math.hpp"

namespace shoal {

/// One year of prescribed growth. With s the share of the year's growing season that has passed,
///
///   W(s) = (level - gap exp(-rate s) + drift s)^exponent.
///
/// A path has a gap or a drift, not both. Von Bertalanffy's curve, a straight line in length and
/// exponential growth in weight are all of this form, so each law has only to name its path.
template <class T = double>
struct GrowthPath {
  T level{};
  T gap{};
  T rate{};
  T drift{};
  T exponent{};

  struct Point {
    T weight;  ///< g
    T gain;    ///< dW/ds
  };

  Point at(const T& season) const {
    const T left = gap * decay<T>(rate * season);
    const T root = at_least<T>(level - left + drift * season, 0.0);
    const T weight = power(root, exponent);
    return {weight, exponent * weight / (root + tiny) * (rate * left + drift)};
  }

  /// When the path passes this weight; outside [0, 1], or NaN, if it does not do so this year.
  T season_at(const T& weight) const {
    const T root = std::pow(weight, 1 / exponent);
    return gap != 0 ? -std::log((level - root) / gap) / rate : (root - level) / drift;
  }

  /// The path of a fish that is `factor` times as heavy throughout.
  GrowthPath scaled(const T& factor) const {
    if (factor == 1) return *this;
    const T root = std::pow(factor, 1 / exponent);
    return {level * root, gap * root, rate, drift * root, exponent};
  }

  static GrowthPath flat(const T& weight) { return {weight, 0, 0, 0, 1}; }

  static GrowthPath exponential(const T& from, const T& to) {
    return {0, -from, -std::log(to / from), 0, 1};
  }

  /// A straight line in length, where weight goes as length^exponent.
  static GrowthPath linear(const T& from, const T& to, const T& exponent) {
    const T root = std::pow(from, 1 / exponent);
    return {root, 0, 0, std::pow(to, 1 / exponent) - root, exponent};
  }

  static auto fields(auto& path) {
    return std::tie(path.level, path.gap, path.rate, path.drift, path.exponent);
  }
};

}  // namespace shoal
