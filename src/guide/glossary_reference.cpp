#include <fmt/format.h>

#include "guide/guide.hpp"
#include "output/glossary.hpp"

namespace shoal {

std::string glossary_reference() {
  std::string text =
      "# Glossary\n\n"
      "`shoal schema --glossary` writes this page from the terms that the reports use. A `*` is a "
      "name, or a place in a list.\n"
      "The unit is that of a bare number. Some symbols have two meanings, as they do in the "
      "papers.\n"
      "[Columns](columns.md) has the terms of the results, such as F, Z, SPR and MSY.\n\n"
      "| Symbol | Term | Key | Unit |\n|---|---|---|---|\n";
  for (const auto& [key, symbol, name] : glossary()) {
    const Schema* declaration = declaration_of(key);
    if (declaration == nullptr)
      throw std::logic_error(fmt::format("the glossary's {} is not a key", key));
    const Dimension dimension = declaration->measure.dimension;
    text += fmt::format("| {} | {} | `{}` | {} |\n", symbol, name, key,
                        dimension == Dimension::share ? "0 to 1" : base_unit(dimension));
  }
  return text;
}

}  // namespace shoal
