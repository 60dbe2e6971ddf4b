/// A CSV file in the place of a list.

#include <fmt/format.h>

#include <map>

#include "data/series.hpp"
#include "data/stock_table.hpp"
#include "document/keys.hpp"
#include "document/load.hpp"
#include "document/repeats.hpp"
#include "document/yaml.hpp"
#include "shoal/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

struct FileReference {
  std::string file;
  std::string sheet;
  std::string column;
  std::string unit;
  std::string dates;
  std::vector<NodePtr> where;
  std::optional<Decimal> decimal;
};

FileReference declare(Keys& keys) {
  FileReference wanted{
      .file =
          keys.text("file", "A CSV or .xlsx file, from the folder of the scenario that names it."),
      .sheet =
          keys.maybe_text("sheet", "A workbook's sheet, by name or number, if several hold data."),
      .column = keys.maybe_text(
          "column",
          "The column to take. Without it, each row is a block whose keys are the headers."),
      .unit = keys.maybe_text("unit", "The column's unit, if its header has none."),
      .dates = keys.maybe_text(
          "dates",
          "The column of dates, if it is not found unasked. Readings within a day are "
          "averaged, short gaps are filled, and 29 February is dropped."),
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

bool is_plain_number(std::string_view cell) {
  return cell.find_first_not_of("0123456789+-.,eE") == std::string_view::npos;
}

std::string with_unit(const std::string& text, const std::string& unit) {
  const std::optional<Quantity> own = parse_quantity(text);
  return own && !own->unit ? std::string(trim(text + " " + unit)) : text;
}

/// Observations come in any order, and may be missing.
Series read_observations(const Csv& csv, std::size_t column) {
  Series series;
  for (const Csv::Row& row : csv.rows()) {
    const std::optional<Quantity> own = parse_quantity(row.cells[column]);
    std::string text = row.cells[column];
    if (!own || !own->unit) {
      const std::optional<double> value = csv.number(row, column);
      text = value ? exact(*value) : no_observation;
    }
    series.entries.push_back({std::move(text), row.line});
  }
  return series;
}

/// The key that is being filled says what indexes the column.
Series read_series(const Csv& csv, std::size_t column, const FileReference& wanted,
                   std::string_view key) {
  if (key == "values" || key == "at") return read_observations(csv, column);
  std::optional<Series> daily =
      key == "daily" ? read_by_day(csv, column, wanted.dates) : std::nullopt;
  if (daily) return *std::move(daily);
  return key == "daily" ? read_by_row(csv, column) : read_by_age_or_year(csv, column);
}

Node column_as_list(const Csv& csv, const FileReference& wanted, std::string_view key,
                    const std::shared_ptr<const Source>& source) {
  const std::size_t column = csv.column(wanted.column);
  // `at` holds bare ages or years, so the end of a header such as `run_year` is no unit there.
  const std::string unit = wanted.unit.empty() && key != "at" ? csv.unit(column) : wanted.unit;
  Series series = read_series(csv, column, wanted, key);
  Node list{.kind = Node::Kind::list,
            .index = std::make_shared<SeriesIndex>(std::move(series.index))};
  for (const auto& [text, line] : series.entries) {
    list.entries.push_back(
        {"", make_scalar(with_unit(text, unit), {source, line, static_cast<int>(column) + 1})});
  }
  return list;
}

/// A published table has prose among its numbers, and that is left as it is written.
Node rows_as_maps(const Csv& csv, const std::shared_ptr<const Source>& source, bool is_published) {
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
      std::string text = header == "name" || (is_published && !is_plain_number(row.cells[column]))
                             ? row.cells[column]
                             : csv.plain_text(row, column);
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

/// The rows of a history, under the keys that it declares whatever the file's headers are.
Node rows_of_history(const Csv& csv, const FileReference& wanted,
                     const std::shared_ptr<const Source>& source) {
  StockTable table = read_stock_table(csv, {.weight_unit = wanted.unit});
  if (table.is_index) table.warnings.emplace_back("an index is taken as numbers of fish");
  Node list{.kind = Node::Kind::list,
            .index = std::make_shared<SeriesIndex>(SeriesIndex{.notes = table.warnings})};
  for (const StockTable::Row& row : table.rows) {
    const Place place{source, row.line, 1};
    std::vector<Node::Entry> cells;
    for (const auto& [key, value] : std::initializer_list<std::pair<const char*, double>>{
             {"year", row.year},
             {"age", row.age ? *row.age : unknown},
             {"number", row.number},
             {"weight", row.weight},
             {"F", row.fishing},
             {"M", row.mortality}}) {
      if (!std::isnan(value)) cells.push_back({key, make_number(value, place)});
    }
    list.entries.push_back({"", make_map(std::move(cells), place)});
  }
  return list;
}

Node as_list(const Csv& csv, const FileReference& wanted, std::string_view key) {
  const auto source = std::make_shared<const Source>(Source{csv.name(), ""});
  if (!wanted.column.empty()) return column_as_list(csv, wanted, key, source);
  return key == "rows" ? rows_of_history(csv, wanted, source)
                       : rows_as_maps(csv, source, key == "table");
}

Node read_reference(const NodePtr& node, const std::string& from, std::string_view key) {
  FileReference wanted;
  Reading reading;
  Keys::read(node, file_reference_schema(), reading, [&](Keys& keys) { wanted = declare(keys); });
  try {
    Csv csv = Csv::read(beside(from, wanted.file), wanted.decimal, wanted.sheet);
    if (wanted.column.empty() && key == "daily" && csv.headers().size() == 2)
      wanted.column = csv.headers().back();
    if (!wanted.column.empty()) csv.gather_ages(wanted.column);
    for (const NodePtr& condition : wanted.where) csv.keep_where(condition->text);
    return as_list(csv, wanted, key);
  } catch (const InputError& error) {
    node->place.refuse(error.what());
  }
}

/// An alias can repeat a reference many thousands of times, so each is read once.
class ReferenceReader {
 public:
  explicit ReferenceReader(std::string from) : from_(std::move(from)) {}

  NodePtr replace_within(const NodePtr& node, std::string_view key) {
    // A table of parameters is named by its file alone.
    if (key == "table" && node->is_scalar())
      return list_for(make_map({{"file", node}}, node->place), key);
    if (node->entries.empty()) return node;
    const NodePtr& file = (*node)["file"];
    // These blocks name a table that the experiment reads for itself.
    if (key == "survey" || key == "creel" || key == "lakes") return node;
    if (file && file->is_scalar()) return list_for(node, key);
    Node copy = *node;
    for (Node::Entry& entry : copy.entries)
      entry.value = replace_within(entry.value, node->is_list() ? key : entry.key);
    return std::make_shared<Node>(std::move(copy));
  }

 private:
  NodePtr list_for(const NodePtr& reference, std::string_view key) {
    NodePtr& known = lists_[{std::string(key), to_flow(*reference)}];
    if (known) repeats_.add(*known, reference->place);
    Node list = known ? *known : read_reference(reference, from_, key);
    list.place = reference->place;
    list.key_line = reference->key_line;
    list.key_column = reference->key_column;
    known = std::make_shared<Node>(std::move(list));
    return known;
  }

  std::string from_;
  std::map<std::pair<std::string, std::string>, NodePtr> lists_;  ///< by key and reference
  RepeatedValues repeats_;
};

}  // namespace

const Schema& file_reference_schema() {
  static const Schema schema = [] {
    Schema keys = Keys::describe([](Keys& each) { declare(each); });
    keys.name = "the CSV file reference";
    return keys;
  }();
  return schema;
}

NodePtr read_file_references(const NodePtr& node, const std::string& from, std::string_view key) {
  return ReferenceReader(from).replace_within(node, key);
}

}  // namespace shoal
