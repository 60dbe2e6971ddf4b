#pragma once

#include <string>

#include "models/environment/random.hpp"

namespace shoal::test {

/// A made-up stock, from a model that shares no code with Shoal's. The cube root of weight follows
/// von Bertalanffy's curve towards a limit that is a power of the stock's sum of N W^(2/3).
struct SimulatedStock {
  double effect = 0;  ///< minus that power
  int years = 45;
  int ages = 9;  ///< from 1; the last is a plus group
  double weight_error = 0.05;
  /// As a lake survey has it: lengths, a noisy index, no rates, and gaps.
  bool is_survey = false;

  std::string csv(std::uint64_t seed) const;
};

}  // namespace shoal::test
