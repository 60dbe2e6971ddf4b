#include "api/values.hpp"

#include <fmt/format.h>

#include <cmath>

#include "document/load.hpp"
#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::string quoted_cell(const std::string& text) {
  return '"' + replace_all(text, "\"", "\"\"") + '"';
}

std::string cell_of(const Value& cell, const Value& column) {
  if (cell.kind == Value::Kind::text) return quoted_cell(cell.text);
  if (!cell.items.empty())
    throw InputError(
        fmt::format("the column \"{}\" of a data frame holds lists, and must hold "
                    "numbers or text",
                    excerpt(column.key)));
  if (cell.kind != Value::Kind::number || std::isnan(cell.number))
    return std::string(no_observation);
  // With three decimals, the reader could not tell that the point is not a mark of thousands.
  const std::string digits = exact(cell.number);
  return digits.size() > 4 && digits[digits.size() - 4] == '.' ? digits + "0" : digits;
}

std::string csv_of(const Value& data_frame) {
  const std::vector<Value>& columns = data_frame.items;
  if (columns.empty() || columns.front().items.empty()) throw InputError("a data frame is empty");
  std::vector<std::vector<std::string>> rows(columns.front().items.size() + 1);
  for (const Value& column : columns) {
    if (column.items.size() + 1 != rows.size())
      throw InputError(fmt::format("the column \"{}\" of a data frame is not as long as the first",
                                   excerpt(column.key)));
    rows.front().push_back(quoted_cell(column.key));
    for (std::size_t row = 0; row < column.items.size(); ++row)
      rows[row + 1].push_back(cell_of(column.items[row], column));
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) text += join(row, ",") + "\n";
  return text;
}

}  // namespace

std::string ValueReader::add_file(const Value& data_frame) {
  auto& files = supervisor.files_in_memory;
  std::string name =
      files.empty() ? "the data frame" : fmt::format("data frame {}", files.size() + 1);
  files.emplace(name, csv_of(data_frame));
  return name;
}

NodePtr ValueReader::node_of(const Value& value, const Place& place, std::string_view key) {
  if (value.kind == Value::Kind::text) return make_scalar(value.text, place);
  if (value.kind == Value::Kind::number)
    return make_scalar(std::isnan(value.number) ? std::string(no_observation) : exact(value.number),
                       place);
  if (value.kind == Value::Kind::data_frame) {
    const NodePtr name = make_scalar(add_file(value), place);
    return key == "file" ? name : make_map({{"file", name}}, place);
  }
  Node node{.place = place};
  if (value.kind == Value::Kind::list) node.kind = Node::Kind::list;
  if (value.kind == Value::Kind::block) node.kind = Node::Kind::map;
  for (const Value& item : value.items) {
    if (node.is_map() && (item.key.empty() || node[item.key]))
      place.refuse(item.key.empty()
                       ? fmt::format("only some of the items under \"{}\" have names", excerpt(key))
                       : fmt::format("the key \"{}\" is given twice", excerpt(item.key)));
    // R writes an empty block as it does an empty list, and these hold nothing but blocks.
    const bool is_empty_block = item.kind == Value::Kind::list && item.items.empty() &&
                                (key == "regulations" || key == "scenarios");
    node.entries.push_back({node.is_map() ? item.key : "",
                            is_empty_block ? make_map({}, place) : node_of(item, place, item.key)});
  }
  return std::make_shared<Node>(std::move(node));
}

}  // namespace shoal
