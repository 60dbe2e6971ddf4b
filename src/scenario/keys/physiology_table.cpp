/// Tables of physiologies, with the columns of Fish Bioenergetics 4.0.

#include <fmt/format.h>

#include "document/load.hpp"
#include "scenario/keys/physiology.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// Without what people vary in writing a name.
std::string plain_name(std::string_view name) {
  std::string plain = lowercase(name);
  std::erase_if(plain, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return plain;
}

NodePtr shipped_table(std::string_view file) {
  return read_file_references(make_scalar(fmt::format("{}config/{}", resource_root, file)), "",
                              "table");
}

}  // namespace

const Node& shipped_physiologies() {
  static const NodePtr table = shipped_table("physiologies.csv");
  return *table;
}

NodePtr find_physiology(const Node& table, const Node& name) {
  const std::string wanted = plain_name(name.text);
  std::vector<std::string> names;
  std::vector<std::string> near;
  for (const Node::Entry& row : table.entries) {
    for (const char* column : {"name", "Species"}) {
      if (const NodePtr& own = (*row.value)[column]; own && plain_name(own->text) == wanted)
        return row.value;
    }
  }
  for (const Node::Entry& row : table.entries) {
    const NodePtr& own = (*row.value)["name"] ? (*row.value)["name"] : (*row.value)["Species"];
    if (!own)
      row.value->place.refuse("a row of a table of physiologies needs a cell under `Species`");
    names.push_back(own->text);
    if (plain_name(own->text).find(wanted) != std::string::npos) near.push_back(own->text);
  }
  name.place.refuse(fmt::format("there is no physiology \"{}\"", excerpt(name.text)),
                    near.empty() ? suggest(name.text, names) : "choose from: " + join(near, "; "));
}

std::string caution_about(std::string_view species) {
  static const NodePtr cautions = shipped_table("physiology-cautions.csv");
  for (const Node::Entry& row : cautions->entries) {
    if (plain_name((*row.value)["Species"]->text) == plain_name(species))
      return (*row.value)["caution"]->text;
  }
  return "";
}

}  // namespace shoal
