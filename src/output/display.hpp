#pragma once

#include "scenario/scenario.hpp"
#include "tables/table.hpp"

namespace shoal {

struct ShownUnit {
  std::string name;  ///< beside a label, such as "lb per year"; empty if there is none
  Unit unit;         ///< what one of them is in the results' own

  double from_base(double value) const { return value / unit.factor + unit.zero; }
};

/// How figures are put to people: their labels and units.
///
/// A `figure` is whatever heads a column: a declared column, the path of a varied key, or a
/// formula.
struct Display {
  UnitSystem units = UnitSystem::metric;
  double area = 0;  ///< m2; 0 where figures per area would mean nothing
  bool counts_per_area =
      false;  ///< the scenario writes amounts per area, so counts are shown so too
  bool names_species = false;
  NodePtr document;  ///< the unit of some keys depends on its laws

  static Display of(const Scenario& scenario);

  /// Such as "Yield".
  std::string label(std::string_view figure) const;
  ShownUnit unit(std::string_view figure) const;
  /// The unit that the results themselves have it in; empty if there is none.
  std::string stored_unit(std::string_view figure) const;
  /// Such as "Yield (lb per year)".
  std::string title(std::string_view figure) const;

  /// A value that is already in the unit shown, for a sentence: "478 lb", "3.39 million kg".
  std::string amount(std::string_view figure, double value) const;

  /// Whether the figure is of the whole lake, and is also given for each hectare or acre.
  bool is_also_per_area(std::string_view figure) const;
  /// From the unit shown.
  double per_area(double value) const;
  /// Such as "lb/acre" or "fish/ha".
  ShownUnit unit_per_area(std::string_view figure) const;

  /// The table with its numbers in the units shown; nothing if they already are.
  std::optional<Table> convert(const Table& table) const;
};

/// The declared column that a formula reads, if it does no more than that or its negative.
const Column* column_read_by(std::string_view formula);

}  // namespace shoal
