// What earlier releases wrote must still open, and give the same figures unless they were wrong.
// The folders beside this file hold their output, untouched.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

namespace fs = std::filesystem;

const fs::path first_release = in_source("tests/released/1.0.0");

using Rows = std::vector<std::vector<std::string>>;

/// The cells of a CSV file that Shoal wrote, which has no line break within a cell.
Rows cells_of(const std::string& text) {
  Rows rows;
  for (const std::string& line : split(trim(text), '\n')) {
    std::vector<std::string>& cells = rows.emplace_back(1);
    bool is_quoted = false;
    for (const char letter : line) {
      is_quoted ^= letter == '"';
      if (letter == ',' && !is_quoted) {
        cells.emplace_back();
      } else {
        cells.back() += letter;
      }
    }
  }
  return rows;
}

/// The corrections of docs/upgrading.md that reach these scenarios. Both have a normal spread of
/// lengths, whose weights were too light. In one, the eggs and so all the numbers follow from
/// those.
bool is_corrected(const std::string& scenario, const std::string& column) {
  const bool is_weight =
      column.ends_with("_kg") || column.ends_with("weight_g") || column.ends_with("weight_mm");
  return scenario == "bass-new-limit" || (scenario == "slra-fast-variable" && is_weight);
}

/// A peak is located to 1e-4 of its rate, and an eigenvalue by finite differences. Other figures
/// differ only by the rounding of another processor.
double tolerance_of(const std::string& scenario, const std::string& column) {
  if (scenario == "jensen1991-yield-curve" && column != "msy_kg") return 5e-4;
  if (column == "eigenvalue" || column == "return_years") return 5e-4;
  return scenario == "fit-to-survey" || column == "f_crash" ? 1e-5 : 1e-7;
}

void check_summary(const std::string& scenario, const Rows& was, const Rows& now) {
  REQUIRE(now.size() == was.size());
  for (std::size_t column = 0; column < was[0].size(); ++column) {
    const std::string& name = was[0][column];
    const auto place = std::ranges::find(now[0], name) - now[0].begin();
    INFO(name);
    REQUIRE(place < std::ssize(now[0]));
    for (std::size_t row = 1; row < was.size() && !is_corrected(scenario, name); ++row) {
      char* rest = nullptr;
      const double number = std::strtod(was[row][column].c_str(), &rest);
      if (was[row][column].empty() || *rest != 0) {
        CHECK(now[row][place] == was[row][column]);
      } else {
        CHECK_THAT(std::stod(now[row][place]),
                   within(number, tolerance_of(scenario, name) * std::abs(number) + 1e-12));
      }
    }
  }
}

/// The scenarios use every type of experiment, so their tables have nearly every column.
void check_declared(const Scratch& scratch, const std::string& folder) {
  for (const auto& [file, checksum] : scratch.files(folder)) {
    if (!file.ends_with(".csv")) continue;
    const std::string text = scratch.read(fmt::format("{}/{}", folder, file));
    const Rows headers = cells_of(text.substr(0, text.find('\n')));
    for (const std::string& header : headers.front()) {
      const bool is_path = header.find('.') != std::string::npos || header == "prey";
      INFO(file << ": " << header);
      CHECK((is_path || find_column(replace_all(header, change_suffix, "")) != nullptr));
    }
  }
}

}  // namespace

TEST_CASE("Release 1.0.0's scenarios keep their tables, columns and figures", "[long]") {
  for (const fs::directory_entry& entry : fs::directory_iterator(first_release / "scenarios")) {
    const std::string name = entry.path().filename();
    INFO(name);
    const Scratch scratch;
    REQUIRE(scratch
                .shell(fmt::format("cp -r {} old && shoal run old/scenario.yaml -q --out new",
                                   shell_quote(entry.path())))
                .status == 0);
    for (const std::string& line : split(trim(scratch.read("old/columns.txt")), '\n')) {
      const std::string table = line.substr(0, line.find(':'));
      const std::string text = scratch.read("new/" + table + ".csv");
      const Rows now = cells_of(text.substr(0, text.find('\n')));
      const Rows was = cells_of(line.substr(table.size() + 2));
      for (const std::string& column : was.front()) {
        INFO(table << "." << column);
        CHECK(std::ranges::count(now.front(), column) == 1);
      }
    }
    check_declared(scratch, "new");
    check_summary(name, cells_of(scratch.read("old/summary.csv")),
                  cells_of(scratch.read("new/summary.csv")));
  }
}

TEST_CASE("Release 1.0.0's finished shards merge to the same bytes, and say whose they are") {
  const Scratch scratch;
  REQUIRE(scratch.shell("cp -r " + shell_quote(first_release) + " old").status == 0);
  CHECK_THAT(
      scratch.shell("cp -r old/shards half && rm half/.shoal/*/shard-2* && shoal merge half").err,
      mentions("Shoal 1.0.0 began them"));
  REQUIRE(scratch.shell("shoal merge old/shards").status == 0);
  CHECK(scratch.read("old/shards/summary.csv") == scratch.read("old/shards-summary.csv"));
  CHECK_THAT(scratch.read("old/shards/scenario.yaml"), mentions("shoal_version: 1.0.0"));
  CHECK_THAT(scratch.read("old/shards/report.html"),
             mentions("Shoal 1.0.0 computed these results"));
}

}  // namespace shoal::test
