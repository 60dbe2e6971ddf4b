#pragma once

#include <vector>

#include "engine/engine.hpp"

namespace shoal {

/// Runs many searches at once, so that their years fill the engine's lanes.
///
/// A search has `Trial* next_year()`. It takes in the year that it last asked for, which has been
/// run by then, and returns the next that it wants, or null when it is done.
template <class Searches>
void run_side_by_side(Searches& searches) {
  std::vector<typename Searches::value_type*> running;
  for (auto& search : searches) running.push_back(&search);
  std::vector<Trial*> years;
  while (!running.empty()) {
    years.clear();
    std::size_t kept = 0;
    for (auto* search : running) {
      Trial* year = search->next_year();
      if (year == nullptr) continue;
      years.push_back(year);
      running[kept++] = search;
    }
    running.resize(kept);
    advance_year(years);
  }
}

}  // namespace shoal
