#pragma once

#include "data/csv.hpp"

namespace shoal {

/// Where the table lies in a file's text.
struct CsvLayout {
  char separator = ',';
  std::vector<std::string> headers;
  std::vector<Csv::Row> rows;  ///< below the header, not blank, without their trailing empty cells
  std::vector<int> comment_lines;  ///< below the header
};

CsvLayout find_layout(std::string_view text, const std::string& name);

}  // namespace shoal
