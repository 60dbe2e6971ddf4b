#include <fmt/format.h>

#include "guide/guide.hpp"

namespace shoal {

std::string column_reference() {
  std::string text =
      "# Result columns\n\n"
      "`shoal schema --columns` writes this page from the declarations that the program writes "
      "with.\n"
      "[Results](results.md) lists the tables.\n";
  for (const auto& [column, title, about] : column_entries()) {
    text += column == nullptr
                ? fmt::format(
                      "\n## {}\n\n{}\n\n| Column | Label | Unit | Meaning |\n|---|---|---|---|\n",
                      title, about)
                : fmt::format("| `{}` | {} | {} | {} |\n", column->name, column->label,
                              column->unit.shown, column->meaning);
  }
  return text;
}

}  // namespace shoal
