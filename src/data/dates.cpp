#include "data/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>

#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::array<std::string_view, 12> months{"January",   "February", "March",    "April",
                                                  "May",       "June",     "July",     "August",
                                                  "September", "October",  "November", "December"};
constexpr std::array<int, 13> starts{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};

/// The numbers in a date, up to any time of day, and the month if it is named.
struct Parts {
  std::vector<int> numbers;
  std::optional<int> month;
  bool has_other_words = false;
};

Parts take_apart(std::string_view text) {
  Parts parts;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = at + 1;
    const auto same_kind = is_digit(text[at]) ? is_digit : is_letter;
    if (same_kind(text[at])) {
      while (end < text.size() && same_kind(text[end])) ++end;
      if (end < text.size() && text[end] == ':') break;
      const std::string word = lowercase(text.substr(at, end - at));
      if (is_digit(word[0])) {
        parts.numbers.push_back(word.size() > 8 ? -1 : std::stoi(word));
      } else if (const std::optional<int> month = parse_month(word)) {
        parts.month = month;
      } else if (word != "st" && word != "nd" && word != "rd" && word != "th") {
        parts.has_other_words = true;
      }
    }
    at = end;
  }
  return parts;
}

std::optional<Date> checked(int year, int month, int day) {
  if (year >= 0 && year < 100) year += year < 70 ? 2000 : 1900;
  if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
    return std::nullopt;
  const auto date = std::chrono::year(year) / month / day;
  return date.ok() ? std::optional(Date{year, month - 1, day}) : std::nullopt;
}

std::optional<Date> from_serial(int serial) {
  using namespace std::chrono;
  const year_month_day date(sys_days(year(1899) / 12 / 30) + days(serial));
  return checked(static_cast<int>(date.year()), static_cast<int>(unsigned{date.month()}),
                 static_cast<int>(unsigned{date.day()}));
}

}  // namespace

std::optional<int> parse_month(std::string_view text) {
  const std::string word = lowercase(trim(text));
  for (int month = 0; month < 12 && word.size() >= 3; ++month) {
    if (lowercase(months[month]).starts_with(word)) return month;
  }
  return std::nullopt;
}

std::vector<std::string> month_names() { return {months.begin(), months.end()}; }

int month_start(int month) { return starts[month]; }

std::optional<int> parse_day_of_year(std::string_view text) {
  const Parts parts = take_apart(text);
  if (!parts.month && parts.numbers.size() == 2 && !parts.has_other_words &&
      text.find('/') != std::string_view::npos) {  // 4/15 or 15/4, but not 4/5
    const auto [month, day] = std::minmax(parts.numbers[0], parts.numbers[1]);
    const std::optional<Date> date = checked(2001, month, day);
    return date && (day > 12 || day == month) ? std::optional(date->day_of_year()) : std::nullopt;
  }
  if (!parts.month || parts.numbers.size() != 1 || parts.has_other_words) return std::nullopt;
  const bool is_leap_day = parts.month == 1 && parts.numbers[0] == 29;
  const std::optional<Date> date =
      checked(2001, *parts.month + 1, is_leap_day ? 28 : parts.numbers[0]);
  return date ? std::optional(date->day_of_year()) : std::nullopt;
}

std::string day_name(int day_of_year) {
  const auto month = std::ranges::upper_bound(starts, day_of_year) - starts.begin() - 1;
  return std::string(months[month].substr(0, 3)) + " " +
         std::to_string(day_of_year - starts[month] + 1);
}

std::optional<Date> parse_date(std::string_view text, DateOrder order) {
  const bool is_serial_with_time = text.find_first_not_of("0123456789") == 5 && text[5] == '.';
  const auto [numbers, month, has_other_words] =
      take_apart(is_serial_with_time ? text.substr(0, 5) : text);
  if (month && numbers.size() == 2) {
    const bool year_first = numbers[0] > 31;
    return checked(numbers[year_first ? 0 : 1], *month + 1, numbers[year_first ? 1 : 0]);
  }
  if (!month && numbers.size() == 1 && !has_other_words) {
    const int number = numbers[0];
    if (number > 10'000'000) return checked(number / 10000, number / 100 % 100, number % 100);
    return number > 10'000 && number < 100'000 ? from_serial(number) : std::nullopt;
  }
  if (month || numbers.size() != 3) return std::nullopt;
  if (numbers[0] > 31) return checked(numbers[0], numbers[1], numbers[2]);
  const bool day_first = order == DateOrder::day_first;
  return checked(numbers[2], numbers[day_first ? 1 : 0], numbers[day_first ? 0 : 1]);
}

bool is_date(std::string_view text) {
  return parse_date(text, DateOrder::day_first) || parse_date(text, DateOrder::month_first);
}

}  // namespace shoal
