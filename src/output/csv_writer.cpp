#include "output/csv_writer.hpp"

#include <fmt/compile.h>

#include "support/text.hpp"

namespace shoal {
namespace {

void append_text(std::string& line, std::string_view text) {
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
  const std::string_view start = trim(text).substr(0, 1);
  const bool is_formula = start.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = (is_formula ? "'" : "") + std::string(text);
  if (cell.find_first_of(",;\"\n\r\t") != std::string::npos)
    cell = '"' + replace_all(cell, "\"", "\"\"") + '"';
  line += cell;
}

}  // namespace

std::string csv_header(const std::vector<std::string>& headers) {
  std::string line;
  for (const std::string& header : headers) {
    append_text(line, header);
    line += &header == &headers.back() ? '\n' : ',';
  }
  return line;
}

std::string csv_rows(const Table& table, const std::vector<std::string>& headers) {
  std::vector<std::optional<std::size_t>> columns;
  columns.reserve(headers.size());
  for (const std::string& header : headers) columns.push_back(table.find(header));
  std::string lines;
  std::array<char, 32> digits{};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const std::optional<std::size_t>& column : columns) {
      const double number = column ? table.number(row, *column) : unknown;
      if (number == 0) {
        lines += '0';
      } else if (!std::isnan(number)) {
        lines.append(digits.data(),
                     fmt::format_to(digits.data(), FMT_COMPILE("{}"), number) - digits.data());
      } else if (column && !table.text(row, *column).empty()) {
        append_text(lines, table.text(row, *column));
      }
      lines += ',';
    }
    lines.back() = '\n';
  }
  return lines;
}

}  // namespace shoal
