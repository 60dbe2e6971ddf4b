#pragma once

#include <optional>
#include <string_view>

namespace shoal {

/// The mark between a number's whole part and its fraction.
enum class Decimal { point, comma };

/// A finite number, perhaps with separators in its thousands: the other mark, a space, ' or _.
std::optional<double> parse_number(std::string_view text, Decimal decimal);

}  // namespace shoal
