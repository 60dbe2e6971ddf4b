/// A CSV file in the place of a list.

#include <fmt/core.h>

#include "data/csv_series.hpp"
#include "document/keys.hpp"
#include "document/load.hpp"
#include "shoal/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

struct StandIn {
  std::string file;
  std::string column;
  std::string unit;
  std::string dates;
  std::vector<NodePtr> where;
  std::optional<Decimal> decimal;
  bool is_series = true;  ///< else observations, which come in any order and may be missing
};

StandIn declare(Keys& keys) {
  StandIn wanted{
      .file = keys.text("file", "A CSV file, from the folder of the scenario that names it."),
      .column = keys.maybe_text(
          "column",
          "The column to take. Without it, each row is a block whose keys are the headers."),
      .unit = keys.maybe_text("unit", "The column's unit, if its header has none."),
      .dates = keys.maybe_text("dates",
                               "The column of dates, if it is not found unasked. They must run day "
                               "by day; 29 February is dropped."),
      .where = keys.texts("where", "Tests that a row must pass, such as `lake=Mill` or `age>=2`.")};
  const std::size_t mark = keys.word("decimal", {"auto", "point", "comma"},
                                     "The decimal mark, if the file leaves it in doubt.");
  if (mark > 0) wanted.decimal = mark == 1 ? Decimal::point : Decimal::comma;
  if (!wanted.unit.empty() && !find_unit(wanted.unit))
    keys.refuse("unit", "this is not a known unit");
  return wanted;
}

Place place_of(const std::shared_ptr<const Source>& source, const Csv::Row& row,
               std::size_t column) {
  return {source, row.line, static_cast<int>(column) + 1};
}

Node column_as_list(const Csv& csv, const StandIn& wanted,
                    const std::shared_ptr<const Source>& source) {
  const std::size_t column = csv.column(wanted.column);
  const std::string unit = wanted.unit.empty() ? csv.unit(column) : wanted.unit;
  const SeriesOrder order =
      wanted.is_series ? series_order(csv, wanted.dates, column) : SeriesOrder{};
  std::size_t count = csv.rows().size();
  while (wanted.is_series && order.first_day.empty() && count > 0 &&
         Csv::is_missing(csv.rows()[count - 1].cells[column]))
    --count;

  Node list{.kind = Node::Kind::list, .text = order.first_day};
  for (std::size_t at = 0; at < count; ++at) {
    if (std::ranges::binary_search(order.extra, at)) continue;
    const Csv::Row& row = csv.rows()[at];
    const std::string& cell = row.cells[column];
    const std::optional<Quantity> own = parse_quantity(cell);
    std::string text = cell;
    if (!own || !own->unit) {
      const std::optional<double> value = csv.number(row, column);
      if (!value && wanted.is_series)
        csv.refuse(row, column, "the series has a gap: this cell has no value");
      text = value ? trim(exact(*value) + " " + unit) : no_observation;
    }
    list.entries.push_back({"", make_scalar(text, place_of(source, row, column))});
  }
  return list;
}

Node rows_as_maps(const Csv& csv, const std::shared_ptr<const Source>& source) {
  Node list{.kind = Node::Kind::list};
  for (const Csv::Row& row : csv.rows()) {
    std::vector<Node::Entry> cells;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string& header = csv.headers()[column];
      if (header.empty() || Csv::is_missing(row.cells[column])) continue;
      // A header is a key here, so only a unit in brackets can be told from the key's own name.
      const std::size_t bracket = header.ends_with(')') && !csv.unit(column).empty()
                                      ? header.rfind('(')
                                      : std::string::npos;
      std::string text = header == "name" ? row.cells[column] : csv.plain_text(row, column);
      const std::optional<Quantity> quantity = parse_quantity(text);
      if (bracket != std::string::npos && quantity && !quantity->unit)
        text += " " + csv.unit(column);
      cells.push_back({std::string(trim(header.substr(0, bracket))),
                       make_scalar(text, place_of(source, row, column))});
    }
    list.entries.push_back({"", make_map(std::move(cells), place_of(source, row, 0))});
  }
  return list;
}

NodePtr read_stand_in(const NodePtr& node, const std::string& from, std::string_view key) {
  StandIn wanted;
  Reading reading;
  Keys::read(node, stand_in_schema(), reading, [&](Keys& keys) { wanted = declare(keys); });
  wanted.is_series = key != "values" && key != "at";
  try {
    Csv csv = Csv::read(beside(from, wanted.file), wanted.decimal);
    for (const NodePtr& condition : wanted.where) csv.keep_where(condition->text);
    const auto source = std::make_shared<const Source>(Source{csv.name(), ""});
    Node list =
        wanted.column.empty() ? rows_as_maps(csv, source) : column_as_list(csv, wanted, source);
    list.place = node->place;
    list.key_line = node->key_line;
    list.key_column = node->key_column;
    return std::make_shared<Node>(std::move(list));
  } catch (const InputError& error) {
    node->place.refuse(error.what());
  }
}

}  // namespace

const Schema& stand_in_schema() {
  static const Schema schema = [] {
    Schema keys = Keys::describe([](Keys& each) { declare(each); });
    keys.name = "the CSV stand-in";
    return keys;
  }();
  return schema;
}

NodePtr read_stand_ins(const NodePtr& node, const std::string& from, std::string_view key) {
  if (node->entries.empty()) return node;
  const NodePtr& file = (*node)["file"];
  if (file && file->is_scalar()) return read_stand_in(node, from, key);
  Node copy = *node;
  for (Node::Entry& entry : copy.entries)
    entry.value = read_stand_ins(entry.value, from, entry.key);
  return std::make_shared<Node>(std::move(copy));
}

}  // namespace shoal
