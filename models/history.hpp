#pragma once

#include <vector>

namespace shoal {

/// What is on record of a stock's first years, and takes the place of its laws in them. Each list
/// runs from year 1, and may be empty. Its recruits are those of the species' `Start`.
struct History {
  using ByClass = std::vector<double>;

  std::vector<double> recruit_weights;  ///< g
  std::vector<double> catch_rates;      ///< per year, under the fishery's own rules
  std::vector<ByClass> fishing;         ///< F, per year, in place of the whole fishery
  std::vector<ByClass> mortality;       ///< M, per year
  std::vector<ByClass> numbers;         ///< on day 0, where they are taken as given
};

/// The entry of a list that runs from year 1; null once the list has run out.
template <class Entry>
const Entry* in_year(const std::vector<Entry>& list, int year) {
  return year <= std::ssize(list) ? &list[year - 1] : nullptr;
}

}  // namespace shoal
