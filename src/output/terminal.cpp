#include "output/chart.hpp"
#include "support/text.hpp"

namespace shoal {

std::string to_text(const Listing& listing) {
  std::vector<std::vector<std::string>> rows{listing.headers};
  rows.insert(rows.end(), listing.rows.begin(), listing.rows.end());
  std::vector<std::size_t> widths(listing.headers.size());
  for (std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      row[column] = excerpt(row[column], 110);
      widths[column] = std::max(widths[column], width(row[column]));
    }
  }
  std::string text = listing.title.empty() ? "" : excerpt(listing.title, 300) + "\n";
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string gap(widths[column] - width(row[column]), ' ');
      line += "  " + (listing.numeric[column] ? gap + row[column] : row[column] + gap);
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return listing.note.empty() ? text : text + "  " + listing.note + "\n";
}

std::string to_text(const Story& story) {
  std::string text = excerpt(story.title, 300) + "\n\n";
  for (const std::string& finding : story.findings) text += excerpt(finding, 2000) + "\n";
  for (const Listing& listing : story.key_tables) text += "\n" + to_text(listing);
  return text;
}

}  // namespace shoal
