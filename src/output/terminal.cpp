#include "output/chart.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// A header is broken between words to the width of its cells, but not to less than this.
constexpr std::size_t narrowest_header = 10;

std::vector<std::string> wrapped(const std::string& text, std::size_t widest) {
  std::vector<std::string> lines;
  for (const std::string& word : split(text, ' ')) {
    if (lines.empty() || width(lines.back()) + 1 + width(word) > widest) {
      lines.push_back(word);
    } else {
      lines.back() += " " + word;
    }
  }
  return lines;
}

/// Its header, its unit, and then its cells.
std::vector<std::string> lines_of(const Listing& listing, std::size_t column) {
  std::vector<std::string> cells;
  std::size_t widest = narrowest_header;
  for (const std::vector<std::string>& row : listing.rows)
    widest = std::max(widest, width(cells.emplace_back(excerpt(row[column], 110))));
  std::vector<std::string> lines = wrapped(excerpt(listing.headers[column], 110), widest);
  if (std::ranges::any_of(listing.units, [](const std::string& unit) { return !unit.empty(); }))
    lines.push_back(replace_all(listing.units[column], " per year", "/year"));
  lines.insert(lines.end(), cells.begin(), cells.end());
  return lines;
}

}  // namespace

std::string to_text(const Listing& listing) {
  std::vector<std::vector<std::string>> columns;
  std::size_t height = 0;
  for (std::size_t column = 0; column < listing.headers.size(); ++column)
    height = std::max(height, columns.emplace_back(lines_of(listing, column)).size());
  std::vector<std::string> lines(height);
  for (std::size_t column = 0; column < columns.size(); ++column) {
    std::vector<std::string>& cells = columns[column];
    cells.insert(cells.begin(), height - cells.size(), "");
    const std::size_t widest = width(std::ranges::max(cells, {}, width));
    for (std::size_t line = 0; line < height; ++line) {
      const std::string gap(widest - width(cells[line]), ' ');
      lines[line] += "  " + (listing.numeric[column] ? gap + cells[line] : cells[line] + gap);
    }
  }
  std::string text = listing.title.empty() ? "" : excerpt(listing.title, 300) + "\n";
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return listing.note.empty() ? text : text + "  " + listing.note + "\n";
}

std::string to_text(const Story& story) {
  std::string text = excerpt(story.title, 300) + "\n\n";
  for (std::size_t each = 0; each < story.findings.size(); ++each)
    text += (each > 0 && each == story.answers ? "\n" : "") + excerpt(story.findings[each], 2000) +
            "\n";
  for (const Listing& listing : story.key_tables) text += "\n" + to_text(listing);
  return text;
}

}  // namespace shoal
