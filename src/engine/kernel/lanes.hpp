#pragma once

/// The vector type of the kernel.

#include <Eigen/Core>
#include <array>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "engine/engine.hpp"
#include "models/math.hpp"

namespace shoal {
namespace kernel {

/// As many as fill the widest vector that this copy of the kernel is compiled for.
inline constexpr std::size_t lane_count = SHOAL_KERNEL_LANES;

/// One value for each of the cases that are stepped together. Even time is such a value: every lane
/// has its own clock, so one case's events and size limits cut no other's steps.
using Lanes = Eigen::Array<double, lane_count, 1>;
using Lane = Eigen::Index;

}  // namespace kernel

/// Every rate of growth waits on this, so what counts is the length of its chain of operations.
/// Eigen's exp divides and scales four times over, and its chain is more than twice as long.
///
/// exp(-x) = 2^n exp(r), with |r| <= ln(2)/2. There, Taylor's series to r^12 is right to the last
/// digit, and Estrin's scheme sums it in four rounds.
template <>
inline kernel::Lanes decay(const kernel::Lanes& exponent) {
  using kernel::Lanes;
  constexpr auto c = [] {
    std::array<double, 13> terms{1};
    for (std::size_t k = 1; k < terms.size(); ++k) terms[k] = terms[k - 1] / static_cast<double>(k);
    return terms;
  }();
  // Adding this rounds to a whole number, and leaves the exponent field of 2^n in the lowest bits.
  constexpr double rounder = 0x1.8p52 + 1023;

  const Lanes x = exponent.min(700.0);
  const Lanes rounded = rounder - x * std::numbers::log2e;
  const Lanes r = (rounder - rounded) * std::numbers::ln2 - x;
  const Lanes r2 = r * r;
  const Lanes r4 = r2 * r2;
  const auto four_terms = [&](std::size_t k) -> Lanes {
    return (c[k] + c[k + 1] * r) + (c[k + 2] + c[k + 3] * r) * r2;
  };
  const Lanes series =
      (four_terms(0) + four_terms(4) * r4) + (four_terms(8) + c[12] * r4) * (r4 * r4);

  std::uint64_t bits [[gnu::vector_size(sizeof(Lanes))]];
  std::memcpy(&bits, rounded.data(), sizeof bits);
  bits <<= 52U;
  Lanes scale;
  std::memcpy(scale.data(), &bits, sizeof bits);
  return series * scale;
}

}  // namespace shoal
