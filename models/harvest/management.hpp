#pragma once

#include <limits>

#include "models/math.hpp"

namespace shoal {

/// When something is done: on one day of every `every`-th year from one year to another.
struct Schedule {
  static constexpr int for_ever = std::numeric_limits<int>::max();

  double day = 0;
  int from_year = 1;
  int to_year = for_ever;
  int every = 1;

  bool includes(int year) const {
    return from_year <= year && year <= to_year && (year - from_year) % every == 0;
  }
};

/// Hatchery fish are put in, and stay a line of their own.
struct Stocking {
  Schedule when;
  double number = 0;
  int age = 0;
  double weight = 0;       ///< g; 0 if they weigh what the wild fish do
  std::size_t origin = 1;  ///< of the lines that they enter
  double cost = 0;         ///< of each fish
};

/// A share of the fish of chosen ages and lengths is taken out at once.
struct Thinning {
  Schedule when;
  double share = 0;
  int from_age = 0;
  int to_age = std::numeric_limits<int>::max();  ///< inclusive
  double from_length = 0;                        ///< mm
  double to_length = infinity;                   ///< mm
};

}  // namespace shoal
