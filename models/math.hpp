#pragma once

/// What the laws need to be written once for both a `double` and an Eigen array of cases.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <type_traits>
#include <utility>
#include <vector>

namespace shoal {

inline constexpr double days_per_year = 365;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
/// Keeps 0/0 out of a ratio whose numerator vanishes with its denominator.
inline constexpr double tiny = 1e-290;

template <class T, class Bound>
T at_least(const T& value, const Bound& low) {
  if constexpr (std::is_arithmetic_v<T>) {
    return std::max<T>(value, low);
  } else {
    return value.max(low);
  }
}

template <class T, class Bound>
T at_most(const T& value, const Bound& high) {
  if constexpr (std::is_arithmetic_v<T>) {
    return std::min<T>(value, high);
  } else {
    return value.min(high);
  }
}

// The kernel has its own `decay`, `logarithm`, `if_below` and `normal_cdf` for vectors.

/// exp(-x), for x above -700.
template <class T>
T decay(const T& exponent) {
  return std::exp(-exponent);
}

/// ln x, for x of at least `tiny`.
template <class T>
T logarithm(const T& value) {
  return std::log(value);
}

/// `below` where the value is under the bound, and `otherwise` elsewhere.
template <class T>
T if_below(const T& value, const T& bound, const T& below, const T& otherwise) {
  return value < bound ? below : otherwise;
}

/// x^p for x >= 0.
template <class T>
T power(const T& base, const T& exponent) {
  if constexpr (std::is_arithmetic_v<T>) {
    return std::pow(base, exponent);
  } else {
    return decay<T>(at_least<T>(-exponent * logarithm<T>(base.max(tiny)), -700.0));
  }
}

template <class T>
T normal_cdf(const T& score) {
  return 0.5 * std::erfc(-score / std::numbers::sqrt2);
}

template <class T>
T normal_pdf(const T& score) {
  return decay<T>(0.5 * score * score) * (std::numbers::inv_sqrtpi / std::numbers::sqrt2);
}

/// The instantaneous rate that, acting alone, takes this share in a year.
inline double instantaneous(double annual) { return -std::log1p(-annual); }

/// The share that this instantaneous rate, acting alone, takes in a year.
inline double conditional(double rate) { return -std::expm1(-rate); }

/// The nearest multiple of `unit`; a unit of zero leaves the value as it is.
inline double round_to(double value, double unit) {
  return unit > 0 ? std::round(value / unit) * unit : value;
}

/// A list by age class, whose last entry stands for all older classes.
template <class T>
const T& by_class(const std::vector<T>& list, std::size_t age_class) {
  return list[std::min(age_class, list.size() - 1)];
}

}  // namespace shoal
