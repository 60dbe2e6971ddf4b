#pragma once

#include "document/keys.hpp"
#include "experiments/formula.hpp"
#include "experiments/regulation.hpp"

namespace shoal {

/// The regulations that a search tries, and what it judges them by.
struct RegulationSearch {
  std::vector<Regulation> candidates;
  std::vector<Formula> goals;
  std::vector<Formula> constraints;
};

RegulationSearch declare_search(Keys& keys);

}  // namespace shoal
