#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shoal {

/// 0 for January: the English name, or three or more of its first letters.
std::optional<int> parse_month(std::string_view text);
std::vector<std::string> month_names();

/// Days from 1 January to the first of a month, in a year of 365 days. Month 12 gives 365.
int month_start(int month);

/// Days from 1 January to `Jun 25`, `25 June` or `6/25`. Nothing for `6/7`, which could be either.
std::optional<int> parse_day_of_year(std::string_view text);

/// Such as "Jun 25".
std::string day_name(int day_of_year);

struct Date {
  int year = 0;
  int month = 0;  ///< from 0
  int day = 0;    ///< from 1

  bool is_leap_day() const { return month == 1 && day == 29; }
  int day_of_year() const { return month_start(month) + day - 1; }
  bool operator==(const Date&) const = default;
};

/// Which comes first where a date is all figures and ends in its year.
enum class DateOrder { day_first, month_first };

/// 2024-01-31, 31.01.2024, 1/31/24, 31-Jan-2024, January 31st, 2024, 20240131 or a spreadsheet's
/// serial number, with or without a weekday or a time of day.
std::optional<Date> parse_date(std::string_view text, DateOrder order);

/// Whether it reads as a date in either order.
bool is_date(std::string_view text);

}  // namespace shoal
