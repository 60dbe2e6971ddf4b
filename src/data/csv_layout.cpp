#include "data/csv_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Row = Csv::Row;

/// The header is sought among this many rows.
constexpr std::size_t rows_searched = 60;
constexpr char no_separator = '\0';

class Splitter {
 public:
  Splitter(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// Up to `most` rows that are neither blank nor comments.
  std::vector<Row> rows(std::size_t most) {
    std::vector<Row> rows;
    for (; at_ < text_.size() && rows.size() < most; ++at_, ++line_) {
      if (text_.substr(at_).starts_with("# ") || text_.substr(at_).starts_with("#\n")) {
        at_ = std::min(text_.find('\n', at_), text_.size());
        continue;
      }
      Row row{line_, {cell()}};
      while (at_ < text_.size() && text_[at_] == separator_) {
        ++at_;
        row.cells.push_back(cell());
      }
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      if (!row.cells.empty()) rows.push_back(std::move(row));
    }
    return rows;
  }

  /// The line of a quotation mark that is never closed, or 0.
  int open_quote() const { return open_quote_; }

 private:
  std::string cell() {
    std::string content;
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    if (text_.substr(at_).starts_with("=\"")) ++at_;  // a spreadsheet's way to keep text as text
    if (at_ < text_.size() && text_[at_] == '"') content = quoted();
    for (; at_ < text_.size() && text_[at_] != separator_ && text_[at_] != '\n'; ++at_) {
      content += text_[at_];
    }
    return std::string(trim(content));
  }

  std::string quoted() {
    std::string content;
    const int opened = line_;
    for (++at_; at_ < text_.size(); ++at_) {
      if (text_[at_] == '"' && (++at_ == text_.size() || text_[at_] != '"')) return content;
      if (text_[at_] == '\n') ++line_;
      content += text_[at_];
    }
    open_quote_ = opened;
    return content;
  }

  std::string_view text_;
  char separator_;
  std::size_t at_ = 0;
  int line_ = 1;
  int open_quote_ = 0;
};

bool has_figure(const Row& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) {
    return parse_number(cell, Decimal::point) || parse_number(cell, Decimal::comma);
  });
}

/// The first row of data may have no number, but only a date or a mark for a missing value.
bool could_be_data(const Row& row) {
  return has_figure(row) || std::ranges::any_of(row.cells, [](const std::string& cell) {
           return (!cell.empty() && Csv::is_missing(cell)) || is_date(cell);
         });
}

std::string bare_unit(std::string_view cell) {
  const bool bracketed = cell.size() > 2 && (cell.front() == '(' || cell.front() == '[');
  return std::string(bracketed ? cell.substr(1, cell.size() - 2) : cell);
}

bool is_units(const Row& row) {
  return std::ranges::all_of(row.cells, [](const std::string& cell) {
    return cell.empty() || cell == "-" || find_unit(bare_unit(cell));
  });
}

/// A header has no figures. The best is as wide as the data, and stands right above them.
struct Header {
  std::size_t row = 0;
  std::size_t width = 0;  ///< 0 if there is none
  bool above_data = false;
  bool holds_data = false;  ///< no row below is wider
};

Header find_header(const std::vector<Row>& rows) {
  Header best;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (has_figure(rows[at]) ||
        (at > 0 && is_units(rows[at]) && !has_figure(rows[at - 1]) && best.width > 1))
      continue;
    std::size_t below = at + 1;
    if (below + 1 < rows.size() && is_units(rows[below])) ++below;
    std::size_t data_width = below < rows.size() ? 0 : rows[at].cells.size() * (at == 0 ? 1 : 0);
    for (std::size_t each = below; each < rows.size(); ++each) {
      data_width = std::max(data_width, rows[each].cells.size());
    }
    const std::size_t named = rows[at].cells.size() - std::ranges::count(rows[at].cells, "");
    const Header header{at, std::min(named, data_width),
                        below < rows.size() && could_be_data(rows[below]),
                        rows[at].cells.size() >= data_width};
    if (std::tie(header.width, header.above_data) > std::tie(best.width, best.above_data))
      best = header;
    if (best.above_data && best.holds_data) break;
  }
  return best;
}

char find_separator(std::string_view text) {
  char best = no_separator;
  std::tuple<bool, std::size_t> best_fit{false, 1};
  for (const char separator : {'\t', ';', ',', '|'}) {
    const Header header = find_header(Splitter(text, separator).rows(rows_searched));
    const std::tuple fit{header.holds_data, header.width};
    if (header.width > 1 && fit > best_fit) std::tie(best, best_fit) = std::tie(separator, fit);
  }
  return best;
}

}  // namespace

CsvLayout find_layout(std::string_view text, const std::string& name) {
  CsvLayout layout;
  if (text.starts_with("sep=") && text.size() > 5 && text[5] == '\n') {
    layout.separator = text[4];
    text.remove_prefix(5);
  } else {
    layout.separator = find_separator(text);
  }
  const Header header = find_header(Splitter(text, layout.separator).rows(rows_searched));
  Splitter splitter(text, layout.separator);
  layout.rows = splitter.rows(text.size());
  if (splitter.open_quote() > 0) {
    throw InputError(
        fmt::format("{}: row {}: a quotation mark is never closed", name, splitter.open_quote()));
  }
  if (layout.rows.empty()) throw InputError(name + ": the file is empty");
  if (header.width == 0) {
    throw InputError(fmt::format("{}: row {}: there is no header. Put a name above each column",
                                 name, layout.rows.front().line));
  }
  layout.headers = layout.rows[header.row].cells;
  auto data = layout.rows.begin() + static_cast<std::ptrdiff_t>(header.row) + 1;
  if (layout.rows.end() - data > 1 && is_units(*data) &&
      data->cells.size() <= layout.headers.size()) {
    for (std::size_t column = 0; column < data->cells.size(); ++column) {
      const std::string unit = bare_unit(data->cells[column]);
      if (find_unit(unit)) layout.headers[column] += " (" + unit + ")";
    }
    ++data;
  }
  layout.rows.erase(layout.rows.begin(), data);
  return layout;
}

}  // namespace shoal
