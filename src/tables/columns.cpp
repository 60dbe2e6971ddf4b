#include "tables/columns.hpp"

#include <vector>

namespace shoal {

std::span<const ColumnEntry> column_entries() {
  static const std::vector<ColumnEntry> entries{
#define SHOAL_SECTION(title, about) {nullptr, title, about},
#define SHOAL_NAMED_COLUMN(constant, name, label, unit, meaning) {&column::constant},
#include "tables/columns.inc"
  };
  return entries;
}

const Column* find_column(std::string_view name) {
  for (const ColumnEntry& entry : column_entries()) {
    if (entry.column != nullptr && entry.column->name == name) return entry.column;
  }
  return nullptr;
}

}  // namespace shoal
