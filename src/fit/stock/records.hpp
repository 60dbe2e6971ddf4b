#pragma once

#include "data/stock_table.hpp"

namespace shoal::stock {

/// By year, then age.
using Grid = std::vector<std::vector<double>>;

/// g of a fish 1 mm long, where only lengths are known. A 300 mm fish then weighs 270 g.
inline constexpr double assumed_condition = 1e-5;

/// A stock's history, with every year and age in its place.
struct Records {
  int first_year = 0;
  int first_age = 0;
  bool has_plus = false;
  bool is_index = false;      ///< the numbers are of unknown scale
  bool from_lengths = false;  ///< the weights are `assumed_condition` x length^3
  bool has_rates = false;     ///< else `mortality` is all deaths, and `fishing` is 0

  Grid log_weights;  ///< ln g; unknown where none was measured. No other grid has gaps.
  Grid numbers;
  Grid fishing;
  Grid mortality;
  Grid mature;  ///< empty if it is not known

  std::vector<std::string> notes;  ///< what was read, and what was filled in
  std::vector<std::string> warnings;

  std::size_t years() const { return numbers.size(); }
  std::size_t ages() const { return numbers.front().size(); }
  /// The ages that are not a plus group.
  std::size_t true_ages() const { return ages() - (has_plus ? 1 : 0); }
  int year_of(std::size_t year) const { return first_year + static_cast<int>(year); }
  int age_of(std::size_t age) const { return first_age + static_cast<int>(age); }
};

/// Refuses a table that cannot support a fit, and says what it lacks.
Records records_of(const StockTable& table, const std::string& file);

/// Refuses too few weights in this many of the first years.
void need_enough_weights(const Records& records, std::size_t years, const std::string& file);

}  // namespace shoal::stock
