#include "data/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "support/text.hpp"

namespace shoal {
namespace {

/// The whole part without its separators, if they stand every three digits.
std::optional<std::string> ungroup(std::string_view whole, std::string_view separators) {
  const std::size_t first = whole.find_first_of(separators);
  if (first == std::string_view::npos) return std::string(whole);
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0)
    return std::nullopt;
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size(); at += 4) {
    if (whole[at] != whole[first]) return std::nullopt;
    digits += whole.substr(at + 1, 3);
  }
  return digits;
}

}  // namespace

std::optional<double> parse_number(std::string_view text, Decimal decimal) {
  text = trim(text);
  double sign = 1;
  for (const std::string_view lead : {"+", "-", "\u2212", "\u2013"}) {
    if (!text.starts_with(lead)) continue;
    sign = lead == "+" ? 1 : -1;
    text.remove_prefix(lead.size());
    break;
  }
  const bool point = decimal == Decimal::point;
  const std::size_t end = std::min(text.find_first_of(point ? ".eE" : ",eE"), text.size());
  std::optional<std::string> plain = ungroup(text.substr(0, end), point ? ", '_" : ". '_");
  if (!plain || !std::ranges::all_of(*plain, is_digit)) return std::nullopt;
  *plain += text.substr(end);
  if (!point && end < text.size() && text[end] == ',')
    (*plain)[plain->size() - text.size() + end] = '.';

  std::string_view digits = *plain;
  const std::optional<double> value = take_number(digits);
  if (!value || !digits.empty()) return std::nullopt;
  return sign * *value;
}

}  // namespace shoal
