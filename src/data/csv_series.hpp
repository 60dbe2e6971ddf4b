#pragma once

#include "data/csv.hpp"

namespace shoal {

/// How the rows of a file follow one another, where a column of it is to be a series.
struct SeriesOrder {
  std::string first_day;  ///< such as "May 1"; empty if the rows are not days of a calendar
  std::vector<std::size_t>
      extra;  ///< the rows of leap years that a year of 365 days has no room for
};

/// Refuses a gap in rows that are dated, or numbered by day, age or year. `dates` may name the
/// column of dates, and `values` is the series' own.
SeriesOrder series_order(const Csv& csv, const std::string& dates, std::size_t values);

}  // namespace shoal
