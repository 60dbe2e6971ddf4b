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
  // Any more at once would only hold more memory.
  const std::size_t most_running = 2 * cases_at_once();
  std::vector<typename Searches::value_type*> running;
  std::vector<Trial*> years;
  const auto ask = [&](auto* search) {
    Trial* year = search->next_year();
    if (year == nullptr) return;
    years.push_back(year);
    running.push_back(search);
  };
  for (auto waiting = searches.begin(); waiting != searches.end() || !running.empty();) {
    years.clear();
    for (auto* search : std::exchange(running, {})) ask(search);
    while (running.size() < most_running && waiting != searches.end()) ask(&*waiting++);
    advance_year(years);
  }
}

}  // namespace shoal
