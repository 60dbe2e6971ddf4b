#pragma once

#include <tuple>
#include <vector>

#include "models/math.hpp"

namespace shoal {

/// W = a L^b, in g and mm.
template <class T = double>
struct PowerLaw {
  T a{};
  T b{};

  T weight(const T& length) const { return a * power(length, b); }
  T length(const T& weight) const { return power<T>(weight / a, 1.0 / b); }

  static auto fields(auto& law) { return std::tie(law.a, law.b); }
};

/// Turns lengths into weights and back: by a power law or, where a growth table gives both, by
/// straight lines between its rows.
struct LengthWeight {
  /// A stand-in for species that are given in lengths alone or in weights alone.
  PowerLaw<> law{1e-5, 3};
  std::vector<double> lengths;  ///< mm, rising
  std::vector<double> weights;  ///< g, rising

  bool is_table() const { return !lengths.empty(); }

  double weight(double length) const {
    return is_table() ? look_up(lengths, weights, length, law.b) : law.weight(length);
  }

  double length(double weight) const {
    return is_table() ? look_up(weights, lengths, weight, 1 / law.b) : law.length(weight);
  }

 private:
  /// Past the table's ends, the fish keeps the shape of the nearest row.
  static double look_up(const std::vector<double>& from, const std::vector<double>& to, double x,
                        double exponent) {
    if (x <= from.front()) return to.front() * std::pow(x / from.front(), exponent);
    if (x >= from.back()) return to.back() * std::pow(x / from.back(), exponent);
    std::size_t row = 1;
    while (from[row] < x) ++row;
    return std::lerp(to[row - 1], to[row], (x - from[row - 1]) / (from[row] - from[row - 1]));
  }
};

}  // namespace shoal
