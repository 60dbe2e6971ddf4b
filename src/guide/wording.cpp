#include "guide/wording.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shoal {
namespace {

std::string in_both(UnitSystem units, const std::string& metric, const std::string& us) {
  return units == UnitSystem::us ? fmt::format("{} ({})", us, metric)
                                 : fmt::format("{} ({})", metric, us);
}

std::string size_in_words(UnitSystem units, const Species& species, double weight) {
  std::vector<std::string> parts;
  if (species.has_lengths)
    parts.push_back(length_in_words(units, species.length_weight.length(weight)));
  if (species.has_weights)
    parts.push_back(
        in_both(units, significant(weight) + " g", significant(weight / 453.59237) + " lb"));
  return join(parts, " and ");
}

}  // namespace

std::string length_in_words(UnitSystem units, double length) {
  return in_both(units, significant(length) + " mm", significant(length / 25.4) + " in");
}

std::string rate_in_words(double rate) {
  return fmt::format("{} per year ({:.3g}% a year)", significant(rate), 100 * conditional(rate));
}

Wording wording_for(const Species& species, UnitSystem units) {
  return {readable,
          rate_in_words,
          [units](double length) { return length_in_words(units, length); },
          [units, &species](double weight) { return size_in_words(units, species, weight); },
          species.first_age,
          species.last_age,
          species.feels_temperature()};
}

}  // namespace shoal
