#include "data/csv_series.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "models/math.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t year_of_rows = 365;

/// In a file of a year or more, any column that holds dates, whatever its header.
std::optional<std::size_t> date_column(const Csv& csv) {
  if (const std::optional<std::size_t> named = csv.find("date")) return named;
  if (csv.rows().size() < year_of_rows) return std::nullopt;
  for (std::size_t column = 0; column < csv.headers().size(); ++column) {
    const std::string& cell = csv.rows().front().cells[column];
    const bool could_be =
        !parse_quantity(cell) || lowercase(csv.headers()[column]).find("date") != std::string::npos;
    if (could_be && is_date(cell)) return column;
  }
  return std::nullopt;
}

SeriesOrder by_date(const Csv& csv, std::size_t column) {
  const std::vector<Date> dates = csv.dates(column);
  const auto serial = [](const Date& date) { return 365 * date.year + date.day_of_year(); };
  SeriesOrder order;
  for (std::size_t at = 0; at < dates.size(); ++at) {
    if (dates[at].is_leap_day()) order.extra.push_back(at);
    if (at == 0) {
      order.first_day = day_name(dates[at].day_of_year());
      continue;
    }
    const int step = serial(dates[at]) - serial(dates[at - 1]);
    if (step == (dates[at - 1].is_leap_day() ? 0 : 1)) continue;
    csv.refuse(csv.rows()[at], column,
               step > 0 ? fmt::format("the series has a gap: {} days are missing before this one",
                                      step - 1)
                        : "the dates must rise by one day a row");
  }
  return order;
}

/// The numbers must rise by one. From `last` up, they may start again at 1.
void check_count(const Csv& csv, std::size_t column, double last) {
  for (std::size_t at = 1; at < csv.rows().size(); ++at) {
    const std::optional<double> before = csv.number(csv.rows()[at - 1], column);
    const std::optional<double> now = csv.number(csv.rows()[at], column);
    if (before && now && *now != *before + 1 && !(now == 1 && before >= last)) {
      csv.refuse(
          csv.rows()[at], column,
          fmt::format("the series has a gap or is out of order: {} follows {}", *now, *before));
    }
  }
}

/// Days of the month, where there is a column of months, and else days of the year from 1.
SeriesOrder by_day(const Csv& csv, std::size_t days, std::optional<std::size_t> months) {
  check_count(csv, days, months ? 28 : 365);
  SeriesOrder order;
  for (std::size_t at = 0; at < csv.rows().size(); ++at) {
    const Csv::Row& row = csv.rows()[at];
    const double day = csv.number(row, days).value_or(0);
    double month = 1;
    if (months) {
      const std::optional<int> named = parse_month(row.cells[*months]);
      month = named ? *named + 1 : csv.number(row, *months).value_or(0);
      if (month < 1 || month > 12) csv.refuse(row, *months, "this is not a month");
    }
    if (day == 366 || (month == 2 && day == 29)) order.extra.push_back(at);
    const double of_year = month_start(static_cast<int>(month) - 1) + day - 1;
    if (at == 0 && of_year >= 0 && of_year < 365)
      order.first_day = day_name(static_cast<int>(of_year));
  }
  return order;
}

}  // namespace

SeriesOrder series_order(const Csv& csv, const std::string& dates, std::size_t values) {
  if (const std::optional<std::size_t> dated = dates.empty() ? date_column(csv) : csv.column(dates))
    return by_date(csv, *dated);
  for (const char* header : {"doy", "day of year", "yday", "julian day", "jday"}) {
    if (const std::optional<std::size_t> days = csv.find(header))
      return by_day(csv, *days, std::nullopt);
  }
  for (const std::string_view header : {"day", "age", "year"}) {
    const std::optional<std::size_t> column = csv.find(header);
    if (!column) continue;
    if (header == "day" && csv.find("month")) return by_day(csv, *column, csv.find("month"));
    if (*column != values) check_count(csv, *column, header == "day" ? 28 : infinity);
    break;
  }
  return {};
}

}  // namespace shoal
