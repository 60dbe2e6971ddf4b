#pragma once

#include "engine/state.hpp"

namespace shoal {

/// Whether a rough copy would be much quicker, and still be the same model. One that is stepped by
/// Euler's method is defined by its steps.
bool has_rough_copy(const Lake& lake);

/// The lake in steps of about two weeks, each with the mean weather of its days. Its figures are
/// off by about a thousandth, so it serves to find where a lake is going. It is good for this many
/// years, and then repeats their weather.
Lake rough_copy(Lake lake, int years = 1);

/// Whether a large share of some class is within a rough copy's error of a size limit, in a lake
/// with daily weather. Fish that stop growing for the winter then spend months on one side of it or
/// the other, and that can decide which state the lake is in.
bool sits_on_size_limit(const Lake& lake, const State& state);

/// Whether a rough copy's eigenvalue is far enough from the unit circle to say if the lake is
/// stable.
inline bool is_clear_of_one(std::complex<double> eigenvalue) {
  return std::abs(std::abs(eigenvalue) - 1) > 0.05;
}

}  // namespace shoal
