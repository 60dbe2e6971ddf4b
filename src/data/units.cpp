#include "data/units.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>

#include "data/numbers.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using enum Dimension;

struct Spellings {
  std::string_view names;  ///< the usual one first
  Unit unit;
};

constexpr double pound = 453.59237;
constexpr double acre = 4046.8564224;

constexpr std::array<Spellings, 38> known_units{{
    {"% percent pct", {share, 0.01}},
    {"mm millimetre millimetres millimeter millimeters", {length, 1}},
    {"cm centimetre centimetres centimeter centimeters", {length, 10}},
    {"m metre metres meter meters", {length, 1000}},
    {"in inch inches \"", {length, 25.4}},
    {"ft foot feet", {length, 304.8}},
    {"g gram grams", {mass, 1}},
    {"ug µg μg", {mass, 1e-6}},
    {"mg", {mass, 1e-3}},
    {"kg kilogram kilograms", {mass, 1e3}},
    {"t tonne tonnes", {mass, 1e6}},
    {"oz ounce ounces", {mass, pound / 16}},
    {"lb lbs pound pounds", {mass, pound}},
    {"year years yr yrs y", {time, 1}},
    {"month months mo", {time, 1.0 / 12}},
    {"week weeks wk", {time, 7.0 / 365}},
    {"day days d", {time, 1.0 / 365}},
    {"hour hours hr h", {time, 1.0 / 8760}},
    {"minute minutes min", {time, 1.0 / 525600}},
    {"mg/m3 ug/l µg/l μg/l mg/m2", {density, 1}},
    {"g/m3 mg/l g/m2", {density, 1e3}},
    {"m3/mg l/ug", {per_density, 1}},
    {"m3/g l/mg", {per_density, 1e-3}},
    {"c °c ºc degc celsius", {temperature, 1}},
    {"f °f ºf degf fahrenheit", {temperature, 5.0 / 9, 32}},
    {"m2", {area, 1}},
    {"ha hectare hectares", {area, 1e4}},
    {"km2", {area, 1e6}},
    {"acre acres ac", {area, acre}},
    {"mi2", {area, 640 * acre}},
    {"m3", {volume, 1}},
    {"l litre litres liter liters", {volume, 1e-3}},
    {"km3", {volume, 1e9}},
    {"acre-ft acre-feet", {volume, acre * 0.3048}},
    {"j/g kj/kg", {energy_density, 1}},
    {"kj/g mj/kg", {energy_density, 1e3}},
    {"cal/g kcal/kg", {energy_density, 4.184}},
    {"kcal/g", {energy_density, 4184}},
}};

struct DimensionText {
  std::string_view name;
  std::string_view base;
};

constexpr std::array<DimensionText, 16> dimension_texts{{{"a plain number", ""},
                                                         {"a share", ""},
                                                         {"a length", "mm"},
                                                         {"a weight", "g"},
                                                         {"a time", "years"},
                                                         {"a rate", "per year"},
                                                         {"a density", "mg/m3"},
                                                         {"a volume per weight", "m3/mg"},
                                                         {"a number per weight", "per g"},
                                                         {"a number per length", "per mm"},
                                                         {"a temperature", "°C"},
                                                         {"an area", "m2"},
                                                         {"a volume", "m3"},
                                                         {"an energy density", "J/g"},
                                                         {"a number per area", "per m2"},
                                                         {"a weight per area", "g/m2"}}};

constexpr std::array<std::pair<Dimension, Dimension>, 3> inverses{
    {{time, rate}, {mass, per_mass}, {length, per_length}}};

const std::map<std::string, Unit>& units_by_name() {
  static const std::map<std::string, Unit> units = [] {
    std::map<std::string, Unit> all;
    for (const auto& [names, unit] : known_units) {
      for (const std::string& name : split(names, ' ')) {
        all[name] = unit;
        for (const auto& [dimension, inverse] : inverses) {
          if (unit.dimension != dimension) continue;
          all["/" + name] = all["1/" + name] = all[name + "-1"] = {inverse, 1 / unit.factor};
        }
      }
    }
    return all;
  }();
  return units;
}

/// Such as `kg/ha`, `lb per acre`, `/ha` or `fish/ha`.
std::optional<Unit> find_unit_per_area(std::string_view name) {
  const std::vector<std::string> parts = split(replace_all(lowercase(name), "per ", "/"), '/');
  const std::optional<Unit> surface = parts.size() == 2 ? find_unit(parts[1]) : std::nullopt;
  if (!surface || surface->dimension != area) return std::nullopt;
  const std::string_view amount = trim(parts[0]);
  if (amount.empty() || amount == "fish" || amount == "trips")
    return Unit{per_area, 1 / surface->factor};
  const std::optional<Unit> weight = find_unit(amount);
  if (!weight || weight->dimension != mass) return std::nullopt;
  return Unit{mass_per_area, weight->factor / surface->factor};
}

/// Where the number ends and the unit begins.
std::size_t unit_start(std::string_view text) {
  const auto digit_at = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  std::size_t at = text.find_first_of("0123456789");
  while (at < text.size()) {
    const char c = text[at];
    const bool signed_exponent = digit_at(at + 2) && (text[at + 1] == '-' || text[at + 1] == '+');
    if ((c == 'e' || c == 'E') && (digit_at(at + 1) || signed_exponent)) {
      at += 2;
    } else if (is_digit(c) || c == '.' ||
               (std::string_view(",'_").find(c) != std::string_view::npos && digit_at(at + 1)) ||
               (c == ' ' && digit_at(at + 1) && digit_at(at + 2))) {
      ++at;
    } else {
      break;
    }
  }
  return std::min(at, text.size());
}

}  // namespace

double Unit::to_base(double value) const {
  return factor == 1 ? value : tidy((value - zero) * factor);
}

std::optional<Unit> find_unit(std::string_view name) {
  std::string plain_name = replace_all(lowercase(name), "per ", "/");
  for (const auto& [from, to] : {std::pair{" ", ""}, {"^", ""}, {"³", "3"}, {"²", "2"}}) {
    plain_name = replace_all(plain_name, from, to);
  }
  if (plain_name.ends_with('.')) plain_name.pop_back();
  const auto found = units_by_name().find(plain_name);
  return found == units_by_name().end() ? std::nullopt : std::optional(found->second);
}

std::string_view dimension_name(Dimension dimension) {
  return dimension_texts[static_cast<std::size_t>(dimension)].name;
}

std::string_view base_unit(Dimension dimension) {
  return dimension_texts[static_cast<std::size_t>(dimension)].base;
}

std::string unit_names(Dimension dimension) {
  std::vector<std::string> names;
  for (const auto& [spellings, unit] : known_units) {
    const std::string usual = split(spellings, ' ').front();
    if (unit.dimension == dimension) names.push_back(usual);
    for (const auto& [base, inverse] : inverses) {
      if (unit.dimension == base && inverse == dimension) names.push_back("/" + usual);
    }
  }
  return join(names);
}

std::optional<Quantity> parse_quantity(std::string_view text) {
  text = trim(text);
  const std::string_view digits = text.substr(0, unit_start(text));
  std::optional<double> number = parse_number(digits, Decimal::point);
  if (digits.find(',') != std::string_view::npos) {
    const std::optional<double> with_comma = parse_number(digits, Decimal::comma);
    if (number && with_comma) return std::nullopt;
    if (!number) number = with_comma;
  }
  if (!number) return std::nullopt;
  if (digits.size() == text.size()) return Quantity{*number, *number, std::nullopt};
  std::optional<Unit> unit = find_unit(text.substr(digits.size()));
  if (!unit) unit = find_unit_per_area(text.substr(digits.size()));
  if (!unit || !std::isfinite(unit->to_base(*number))) return std::nullopt;
  return Quantity{*number, unit->to_base(*number), unit};
}

std::string quantity_fault(std::string_view text) {
  text = trim(text);
  const std::string_view digits = text.substr(0, unit_start(text));
  const std::string_view unit = trim(text.substr(digits.size()));
  const std::optional<double> grouped = parse_number(digits, Decimal::point);
  const std::optional<double> decimal = parse_number(digits, Decimal::comma);
  if (grouped && decimal && digits.find(',') != std::string_view::npos) {
    return fmt::format("\"{}\" could mean {} or {}; write one of those", digits, *grouped,
                       *decimal);
  }
  if ((grouped || decimal) && !find_unit(unit)) {
    return fmt::format("\"{}\" is not a known unit", excerpt(unit));
  }
  return fmt::format("\"{}\" is not a finite number", excerpt(text));
}

}  // namespace shoal
