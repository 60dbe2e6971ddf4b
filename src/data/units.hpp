#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shoal {

enum class Dimension {
  plain,
  share,
  length,          ///< mm
  mass,            ///< g
  time,            ///< years
  rate,            ///< per year
  density,         ///< mg/m3
  per_density,     ///< m3/mg
  per_mass,        ///< per g
  per_length,      ///< per mm
  temperature,     ///< degrees C
  area,            ///< m2
  volume,          ///< m3
  energy_density,  ///< J/g
  per_area,        ///< per m2
  mass_per_area    ///< g/m2
};

struct Unit {
  Dimension dimension = Dimension::plain;
  double factor = 1;  ///< base units in one of these
  double zero = 0;    ///< the reading at the base unit's zero

  double to_base(double value) const;
};

/// Any letter case; `per day`, `/day` and `1/day` are alike.
std::optional<Unit> find_unit(std::string_view name);

/// Such as "a length".
std::string_view dimension_name(Dimension dimension);
/// The unit of a bare number, such as "mm".
std::string_view base_unit(Dimension dimension);
/// Such as "mm, cm, m, in, ft".
std::string unit_names(Dimension dimension);

/// A number as a user wrote it.
struct Quantity {
  double written = 0;
  double value = 0;  ///< in base units
  std::optional<Unit> unit;

  bool is_per_area() const {
    return unit &&
           (unit->dimension == Dimension::per_area || unit->dimension == Dimension::mass_per_area);
  }
};

/// `14 in`, `0.003/day`, `15 kg/ha`, `20%`, `0,5`, `2,000,000`. Nothing for other text, nor for a
/// number such as `1,500` that could be read two ways.
std::optional<Quantity> parse_quantity(std::string_view text);

/// Why parse_quantity() gave nothing.
std::string quantity_fault(std::string_view text);

}  // namespace shoal
