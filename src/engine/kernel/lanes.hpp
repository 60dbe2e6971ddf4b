#pragma once

/// The vector type of the kernel, and its elementary functions. Eigen's own take at least twice as
/// long, and its comparisons go lane by lane.

#include <Eigen/Core>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "engine/engine.hpp"
#include "engine/normal_tail.hpp"
#include "models/math.hpp"

namespace shoal {
namespace kernel {

/// As many as fill the widest vector that this copy of the kernel is compiled for.
inline constexpr std::size_t lane_count = SHOAL_KERNEL_LANES;

/// One value for each of the cases that are stepped together. Even time is such a value: every lane
/// has its own clock, so one case's events and size limits cut no other's steps.
///
/// Work may be skipped because of what all the lanes hold, but only if doing it would give the same
/// bits. Otherwise a case would depend on its neighbours.
using Lanes = Eigen::Array<double, lane_count, 1>;
using Lane = Eigen::Index;

/// The same lanes as the compiler's own vectors, which can be compared and shifted.
struct RawLanes {
  using Numbers [[gnu::vector_size(sizeof(Lanes))]] = double;
  using Bits [[gnu::vector_size(sizeof(Lanes))]] = std::uint64_t;

  RawLanes() = default;
  explicit RawLanes(const Lanes& lanes) { std::memcpy(&numbers, lanes.data(), sizeof numbers); }

  Lanes lanes() const {
    Lanes lanes;
    std::memcpy(lanes.data(), &numbers, sizeof numbers);
    return lanes;
  }

  /// The lanes whose bits are what `change` makes of these.
  template <class Change>
  Lanes with_bits(const Change& change) const {
    Bits bits;
    std::memcpy(&bits, &numbers, sizeof bits);
    change(bits);
    Lanes lanes;
    std::memcpy(lanes.data(), &bits, sizeof bits);
    return lanes;
  }

  Numbers numbers;
};

/// False if any lane is NaN.
inline bool is_zero(const Lanes& lanes) { return lanes.abs().sum() == 0; }

/// The sum of terms[k] x^k from `first` on, for `count` terms. Estrin's scheme keeps its chain of
/// operations short.
template <std::size_t count, std::size_t first = 0, class Terms>
Lanes polynomial(const Terms& terms, const Lanes& x) {
  if constexpr (count == 1) {
    return Lanes::Constant(terms[first]);
  } else {
    constexpr std::size_t half = std::bit_floor(count - 1);
    Lanes x_to_half = x;
    for (std::size_t exponent = 1; exponent < half; exponent *= 2) x_to_half *= x_to_half;
    return polynomial<half, first>(terms, x) +
           polynomial<count - half, first + half>(terms, x) * x_to_half;
  }
}

}  // namespace kernel

/// exp(-x) = 2^n exp(r), with |r| <= ln(2)/2. There, Taylor's series to r^12 is right to the last
/// digit.
template <>
inline kernel::Lanes decay(const kernel::Lanes& exponent) {
  using kernel::Lanes;
  constexpr auto taylor = [] {
    std::array<double, 13> terms{1};
    for (std::size_t k = 1; k < terms.size(); ++k) terms[k] = terms[k - 1] / static_cast<double>(k);
    return terms;
  }();
  // Adding this rounds to a whole number, and leaves the exponent field of 2^n in the lowest bits.
  constexpr double rounder = 0x1.8p52 + 1023;

  const Lanes x = exponent.min(700.0);
  const Lanes rounded = rounder - x * std::numbers::log2e;
  const Lanes r = (rounder - rounded) * std::numbers::ln2 - x;
  return kernel::polynomial<taylor.size()>(taylor, r) *
         kernel::RawLanes(rounded).with_bits([](auto& bits) { bits <<= 52U; });
}

/// x = 2^n m, with m within a factor of the root of 2 from 1. Then ln m = 2 atanh(s), where
/// s = (m - 1) / (m + 1), and ten terms of its series are right to the last digit.
template <>
inline kernel::Lanes logarithm(const kernel::Lanes& value) {
  using kernel::Lanes;
  constexpr auto series = [] {
    std::array<double, 10> terms{};
    for (std::size_t k = 0; k < terms.size(); ++k) terms[k] = 2 / static_cast<double>(2 * k + 1);
    return terms;
  }();
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  constexpr auto least_m = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);

  const kernel::RawLanes raw(value);
  const Lanes m = raw.with_bits(
      [](auto& bits) { bits = (((bits + (one - least_m)) << 12U) >> 12U) + least_m; });
  // In the lowest bits of 2^52, the exponent field counts whole numbers.
  const Lanes n = raw.with_bits([](auto& bits) {
    bits = ((bits + (one - least_m)) >> 52U) | std::bit_cast<std::uint64_t>(0x1p52);
  }) - (0x1p52 + 1023);
  const Lanes s = (m - 1.0) / (m + 1.0);
  return n * std::numbers::ln2 + s * kernel::polynomial<series.size()>(series, s * s);
}

template <>
inline kernel::Lanes if_below(const kernel::Lanes& value, const kernel::Lanes& bound,
                              const kernel::Lanes& below, const kernel::Lanes& otherwise) {
  using kernel::RawLanes;
  RawLanes chosen;
  chosen.numbers = RawLanes(value).numbers < RawLanes(bound).numbers ? RawLanes(below).numbers
                                                                     : RawLanes(otherwise).numbers;
  return chosen.lanes();
}

template <>
inline kernel::Lanes normal_cdf(const kernel::Lanes& score) {
  using kernel::Lanes;
  const Lanes position = NormalTail::position<Lanes>(score.abs().min(NormalTail::farthest));
  const Lanes tail =
      normal_pdf(score) * kernel::polynomial<NormalTail::count>(NormalTail::terms(), position);
  return if_below<Lanes>(score, Lanes::Zero(), tail, 1.0 - tail);
}

}  // namespace shoal
