#pragma once

/// The little arithmetic that matrix-free methods do on whole vectors.

#include <numeric>
#include <vector>

#include "models/math.hpp"

namespace shoal {

using Point = std::vector<double>;

inline double dot(const Point& one, const Point& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

inline double norm(const Point& point) { return std::sqrt(dot(point, point)); }

/// The greatest size of any entry; infinite if one is not a number.
inline double largest(const Point& point) {
  double size = 0;
  for (const double value : point)
    size = std::isfinite(value) ? std::max(size, std::abs(value)) : infinity;
  return size;
}

/// `point` + `factor` x `other`.
inline Point plus(Point point, double factor, const Point& other) {
  for (std::size_t each = 0; each < point.size(); ++each) point[each] += factor * other[each];
  return point;
}

inline Point minus(Point point, const Point& other) { return plus(std::move(point), -1, other); }

inline Point scaled(Point point, double factor) {
  for (double& value : point) value *= factor;
  return point;
}

/// Entry by entry.
inline Point times(Point point, const Point& factors) {
  std::ranges::transform(point, factors, point.begin(), std::multiplies());
  return point;
}

inline Point over(Point point, const Point& divisors) {
  std::ranges::transform(point, divisors, point.begin(), std::divides());
  return point;
}

}  // namespace shoal
