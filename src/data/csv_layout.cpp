#include "data/csv_layout.hpp"

#include <fmt/format.h>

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
        const std::size_t end = std::min(text_.find('\n', at_), text_.size());
        comments_.push_back({line_, Splitter(text_.substr(at_, end - at_), separator_).cells()});
        at_ = end;
        continue;
      }
      Row row{line_, cells()};
      if (!row.cells.empty()) rows.push_back(std::move(row));
    }
    return rows;
  }

  /// The line of a quotation mark that is never closed, or 0.
  int open_quote() const { return open_quote_; }

  /// The lines so far that start with "# ". Some may be rows of the table.
  const std::vector<Row>& comments() const { return comments_; }

 private:
  std::vector<std::string> cells() {
    std::vector<std::string> found{cell()};
    while (at_ < text_.size() && text_[at_] == separator_) {
      ++at_;
      found.push_back(cell());
    }
    while (!found.empty() && found.back().empty()) found.pop_back();
    return found;
  }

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
  std::vector<Row> comments_;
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

/// The row under the header of a USGS tab file, such as `5s 15s 20d 14n`.
bool is_column_formats(const Row& row) {
  return row.cells.size() > 1 && std::ranges::all_of(row.cells, [](const std::string& cell) {
           return cell.size() > 1 && cell.find_first_not_of("0123456789") == cell.size() - 1 &&
                  (cell.ends_with('s') || cell.ends_with('d') || cell.ends_with('n'));
         });
}

/// The rows among which the header is sought. One such as `# caught,age` looks like a comment, and
/// is known by standing right above a row of figures of its own width.
std::vector<Row> leading_rows(Splitter& splitter, std::size_t most) {
  std::vector<Row> rows = splitter.rows(most);
  if (rows.size() > 1 && is_column_formats(rows[1])) rows.erase(rows.begin() + 1);
  if (rows.empty() || !has_figure(rows.front())) return rows;
  const auto above = std::ranges::find(splitter.comments(), rows.front().line - 1, &Row::line);
  if (above != splitter.comments().end() && above->cells.size() > 1 &&
      above->cells.size() == rows.front().cells.size() && !has_figure(*above))
    rows.insert(rows.begin(), *above);
  return rows;
}

/// Below the header, a line such as `# 12,3,330` is a row whose first cell is a label. Where that
/// column holds numbers, it is a row that someone has struck out.
void sort_out_comments(const std::vector<Row>& comments, int header_line, CsvLayout& layout) {
  const bool holds_labels = std::ranges::none_of(layout.rows, [](const Row& row) {
    return could_be_data({0, {row.cells.front()}});
  });
  for (const Row& row : comments) {
    if (row.line <= header_line) continue;
    if (holds_labels && row.cells.size() <= layout.headers.size() && has_figure(row)) {
      layout.rows.push_back(row);
    } else {
      layout.comment_lines.push_back(row.line);
    }
  }
  if (!comments.empty()) std::ranges::sort(layout.rows, {}, &Row::line);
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
    Splitter splitter(text, separator);
    const Header header = find_header(leading_rows(splitter, rows_searched));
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
  Splitter splitter(text, layout.separator);
  layout.rows = leading_rows(splitter, text.size());
  const auto searched = static_cast<std::ptrdiff_t>(std::min(rows_searched, layout.rows.size()));
  const Header header = find_header({layout.rows.begin(), layout.rows.begin() + searched});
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
  const int header_line = layout.rows[header.row].line;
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
  sort_out_comments(splitter.comments(), header_line, layout);
  return layout;
}

}  // namespace shoal
