#pragma once

#include <string>

#include "document/node.hpp"
#include "models/math.hpp"

namespace shoal {

/// What the rest of a scenario says about how its values are to be read.
struct Frame {
  int year_start = 0;  ///< the day of the calendar on which the model's year opens
  double area = 0;     ///< m2, by which an amount per area is multiplied; 0 if there is none
  /// The scenario states no area, so the lake is taken to be one hectare or one acre.
  bool is_unit_area = false;

  /// Of a unit area.
  const char* area_in_words() const { return area < 1e4 ? "acre" : "hectare"; }
};

/// What a number must be: its dimension and its range.
struct Measure {
  enum class Form {
    usual,
    whole,
    days,        ///< a time that is in days when bare, and is handed on in days
    date,        ///< likewise, or a date such as `Jun 25`
    difference,  ///< of two temperatures
    with_unit    ///< a bare number would surely be misread
  };

  Dimension dimension = Dimension::plain;
  Form form = Form::usual;
  double low = -infinity;
  double high = infinity;
  bool open_low = false;
  bool open_high = false;
  bool is_of_lake = false;  ///< a total for the whole lake, which may be written per area

  constexpr Measure from(double bound) const {
    return {dimension, form, bound, high, false, open_high, is_of_lake};
  }
  constexpr Measure above(double bound) const {
    return {dimension, form, bound, high, true, open_high, is_of_lake};
  }
  constexpr Measure to(double bound) const {
    return {dimension, form, low, bound, open_low, false, is_of_lake};
  }
  constexpr Measure below(double bound) const {
    return {dimension, form, low, bound, open_low, true, is_of_lake};
  }
  constexpr Measure of_lake() const {
    return {dimension, form, low, high, open_low, open_high, true};
  }

  /// What the gap between two such values must be.
  constexpr Measure difference() const {
    if (dimension == Dimension::temperature) return {dimension, Form::difference};
    return {.dimension = dimension,
            .form = form == Form::date ? Form::days : form,
            .is_of_lake = is_of_lake};
  }

  bool allows(double value) const {
    return (open_low ? value > low : value >= low) && (open_high ? value < high : value <= high);
  }

  /// Such as "a length (mm), above 0".
  std::string describe() const;

  /// The node's value in base units, or nothing.
  std::optional<double> read(const Node& node, const Frame& frame = {}) const;

  /// The same, or else the refusal.
  double take(const Node& node, const std::string& path, const Frame& frame = {}) const;

  /// A node that reads as this value.
  NodePtr write(double value, const Place& place, const Frame& frame = {}) const;

  /// Throws the reason why read() gave nothing.
  [[noreturn]] void refuse(const Node& node, const std::string& path,
                           const Frame& frame = {}) const;
};

namespace measures {

inline constexpr Measure number{};
inline constexpr Measure count = number.from(0).to(1e30);
inline constexpr Measure whole{Dimension::plain, Measure::Form::whole, 0, 2e9};
inline constexpr Measure share = Measure{Dimension::share}.from(0).to(1);
inline constexpr Measure length = Measure{Dimension::length}.from(0).to(1e5);
inline constexpr Measure weight = Measure{Dimension::mass}.from(0).to(1e18);
inline constexpr Measure count_in_lake = count.of_lake();
inline constexpr Measure biomass_in_lake = weight.of_lake();
inline constexpr Measure years{Dimension::time};
inline constexpr Measure rate = Measure{Dimension::rate}.from(0);
inline constexpr Measure density = Measure{Dimension::density}.from(0);
inline constexpr Measure days{Dimension::time, Measure::Form::days, 0, days_per_year};
inline constexpr Measure day =
    Measure{Dimension::time, Measure::Form::date, 0}.below(days_per_year);
inline constexpr Measure temperature = Measure{Dimension::temperature}.from(-2).to(45);
inline constexpr Measure degrees{Dimension::temperature, Measure::Form::difference, -30, 30};

}  // namespace measures
}  // namespace shoal
