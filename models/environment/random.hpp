#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <string_view>

namespace shoal {

/// Random numbers by address. A draw depends on its seed, names and indices and on nothing drawn
/// before it, so threads, shards and rival regulations all see the same years.
class Random {
 public:
  Random() = default;
  explicit Random(std::uint64_t seed) : address_(seed) {}

  /// SplitMix64's mixing function (Steele, Lea and Flood 2014).
  Random operator[](std::uint64_t index) const {
    std::uint64_t x = address_ + (index + 1) * 0x9e3779b97f4a7c15;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111eb;
    return Random(x ^ (x >> 31U));
  }

  /// By the name's FNV-1a hash, which is the same on every platform.
  Random operator[](std::string_view name) const {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char byte : name) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
    return (*this)[hash];
  }

  std::uint64_t bits() const { return (*this)[std::uint64_t{0}].address_; }

  /// Strictly between 0 and 1.
  double uniform() const { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1p-52; }

  /// Standard normal, by Box and Muller's (1958) transform.
  double normal() const {
    return std::sqrt(-2 * std::log((*this)[1].uniform())) *
           std::cos(2 * std::numbers::pi * (*this)[2].uniform());
  }

 private:
  std::uint64_t address_ = 0;
};

}  // namespace shoal
