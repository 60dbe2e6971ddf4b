#include "document/measure.hpp"

#include <fmt/format.h>

#include "data/dates.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Form = Measure::Form;

bool in_days(const Measure& measure) {
  return measure.form == Form::days || measure.form == Form::date;
}

bool takes_per_area(const Measure& measure, const Quantity& quantity) {
  return measure.is_of_lake && quantity.unit &&
         quantity.unit->dimension == (measure.dimension == Dimension::mass
                                          ? Dimension::mass_per_area
                                          : Dimension::per_area);
}

/// The value, whether in range or not; nothing if it is not of this dimension.
std::optional<double> convert(const Measure& measure, const Quantity& quantity, double area) {
  if (takes_per_area(measure, quantity))
    return area > 0 ? std::optional(tidy(quantity.written * quantity.unit->factor * area))
                    : std::nullopt;
  if (!quantity.unit)
    return measure.form == Form::with_unit ? std::nullopt : std::optional(quantity.value);
  const Unit& unit = *quantity.unit;
  const bool percent = unit.dimension == Dimension::share &&
                       measure.dimension == Dimension::plain && measure.form == Form::usual;
  if (unit.dimension != measure.dimension && !percent) return std::nullopt;
  if (in_days(measure)) return tidy(quantity.written * unit.factor * days_per_year);
  return measure.form == Form::difference ? quantity.written * unit.factor : quantity.value;
}

}  // namespace

std::string Measure::describe() const {
  std::string text(dimension_name(dimension));
  if (form == Form::whole) text = "a whole number";
  if (form == Form::days) text = "a number of days";
  if (form == Form::date) text = "a date or a day of the year";
  const std::string per_area = !is_of_lake
                                   ? ""
                                   : (dimension == Dimension::mass ? ", or per area as in 15 kg/ha"
                                                                   : ", or per area as in 50/ha");
  if (form == Form::with_unit) return text + " with its unit" + per_area;
  if (!in_days(*this) && !base_unit(dimension).empty())
    text += fmt::format(" ({})", base_unit(dimension));
  const bool capped =
      high < 2e9 && !(dimension == Dimension::length && high == measures::length.high);
  if (low > -infinity)
    text += fmt::format(", {} {:.10g}", open_low ? "above" : (capped ? "from" : "at least"), low);
  if (capped)
    text += fmt::format(
        "{} {:.10g}", open_high ? ", below" : (low > -infinity && !open_low ? " to" : ", at most"),
        high);
  return text + per_area;
}

std::optional<double> Measure::read(const Node& node, const Frame& frame) const {
  if (node.quantity) {
    const std::optional<double> value = convert(*this, *node.quantity, frame.area);
    return value && allows(*value) && (form != Form::whole || *value == std::floor(*value))
               ? value
               : std::nullopt;
  }
  const std::optional<int> date =
      form == Form::date && node.is_scalar() ? parse_day_of_year(node.text) : std::nullopt;
  return date ? std::optional<double>((*date - frame.year_start + 365) % 365) : std::nullopt;
}

double Measure::take(const Node& node, const std::string& path, const Frame& frame) const {
  if (const std::optional<double> value = read(node, frame)) return *value;
  refuse(node, path, frame);
}

NodePtr Measure::write(double value, const Place& place, const Frame& frame) const {
  if (is_of_lake && frame.is_unit_area)
    return make_scalar(fmt::format("{} {}/{}", value, base_unit(dimension), frame.area_in_words()),
                       place);
  if (form == Form::with_unit)
    return make_scalar(fmt::format("{} {}", value, base_unit(dimension)), place);
  return make_number(value, place);
}

void Measure::refuse(const Node& node, const std::string& path, const Frame& frame) const {
  std::string hint = "it must be " + describe();
  const bool is_csv_row =
      node.is_map() && node.place.line > 0 && node.place.source && node.place.source->text.empty();
  if (is_csv_row) hint = "say which `column` of the file to take";
  if (!node.is_scalar()) {
    node.place.refuse(
        fmt::format("{} is {}", path,
                    node.is_null() ? "empty" : (node.is_list() ? "a list" : "a block")),
        hint);
  }
  const std::string units =
      unit_names(dimension).empty() ? "" : "; its units are " + unit_names(dimension);
  if (!node.quantity) {
    if (form == Form::date) {
      node.place.refuse(
          fmt::format("{}: \"{}\" has an unknown month or day", path, excerpt(node.text)),
          hint + ", such as Jun 25");
    }
    node.place.refuse(fmt::format("{}: {}", path, quantity_fault(node.text)), hint + units);
  }
  if (takes_per_area(*this, *node.quantity) && frame.area == 0)
    node.place.refuse(fmt::format("{}: \"{}\" needs the lake's area", path, node.text),
                      "write `lake: {area: 100 ha}`, with any `depth` in place of its volume");
  const std::optional<Unit>& unit = node.quantity->unit;
  const std::optional<double> value = convert(*this, *node.quantity, frame.area);
  if (!value && unit && unit->dimension == Dimension::share && dimension == Dimension::rate)
    hint =
        "for a share of the fish in a year, use the key `annual` or `annual_catch`; here " + hint;
  if (!value) {
    node.place.refuse(fmt::format("{}: \"{}\" {}", path, node.text,
                                  unit ? fmt::format("is {}, which is the wrong dimension",
                                                     dimension_name(unit->dimension))
                                       : "has no unit"),
                      hint + units);
  }
  if (*value > high && !unit && dimension == Dimension::share && *value <= 100)
    hint += fmt::format("; did you mean {}%?", node.text);
  if (*value > high && !unit && dimension == Dimension::temperature)
    hint += fmt::format(". This looks like Fahrenheit; if it is, write {} F", node.text);
  if (*value > high && hint.find(fmt::format("{:.10g}", high)) == std::string::npos)
    hint += fmt::format(", and at most {:g}", high);
  node.place.refuse(fmt::format("{}: {} is {}", path, node.text,
                                allows(*value) ? "not a whole number" : "out of range"),
                    hint);
}

}  // namespace shoal
