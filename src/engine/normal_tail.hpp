#pragma once

#include <array>

namespace shoal {

/// Mills's ratio, the normal tail beyond a score over the density there, as a polynomial that
/// vectors can sum. It is right to 1e-14 of itself.
struct NormalTail {
  static constexpr std::size_t count = 18;
  static constexpr double farthest = 9;  ///< standard deviations

  /// The polynomial's variable. It runs from 1 to -1 as the score runs from 0 to `farthest`.
  template <class T>
  static T position(const T& score) {
    return scale / (score + pole) - shift;
  }

  /// Of the powers of `position`, from the lowest.
  static const std::array<double, count>& terms();

 private:
  static constexpr double pole = 5;
  static constexpr double scale = 2 * pole * (pole + farthest) / farthest;
  static constexpr double shift = scale / pole - 1;
};

}  // namespace shoal
