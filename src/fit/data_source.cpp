#include "fit/data_source.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "support/files.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

namespace fs = std::filesystem;

/// As a message should name it: from the working folder, if it lies within that.
std::string short_path(const std::string& path) {
  const fs::path within = fs::path(path).lexically_relative(fs::current_path());
  return within.empty() || *within.begin() == ".." ? path : within.string();
}

}  // namespace

FitData DataSource::read(std::string_view wide_values,
                         const std::vector<std::string>& named_columns) const {
  FitData data{Csv::read(short_path(file), decimal, sheet)};
  if (!data.csv.ignored_lines().empty())
    data.skipped["of totals, notes or repeated headers"] = data.csv.ignored_lines().size();
  const auto is_named = [&](const std::string& header) {
    return !header.empty() && data.csv.find(header) && !class_in_header(header).empty();
  };
  // A column that the conditions test cannot go until they have, and one of a wide table must go
  // first.
  for (const std::string& header : unused) {
    if (is_named(header)) data.dropped_columns.push_back(data.csv.drop_column(header));
  }
  if (!wide_values.empty() && std::ranges::none_of(named_columns, is_named))
    data.csv.gather_classes(std::string(wide_values));
  for (const std::string& condition : where) data.keep_where(condition);
  for (const std::string& header : unused) {
    if (class_in_header(header).empty() && header != by)
      data.dropped_columns.push_back(data.csv.drop_column(header));
  }
  return data;
}

std::vector<std::string> DataSource::group_names(const Csv& csv, std::size_t most) const {
  const std::size_t column = csv.column(by);
  std::map<std::string, std::string> spellings;
  for (const Csv::Row& row : csv.rows()) {
    const std::string& cell = row.cells[column];
    if (!Csv::is_missing(cell)) spellings.emplace(lowercase(cell), cell);
  }
  if (spellings.empty() || spellings.size() > most)
    throw InputError(fmt::format("--by {}: the column has {} different values; it needs 1 to {}",
                                 excerpt(by), spellings.size(), most));
  std::vector<std::string> names;
  for (const auto& [plain, name] : spellings) names.push_back(name);
  std::ranges::sort(names);
  return names;
}

std::string DataSource::group_column(std::span<const Column> also_used) const {
  constexpr std::array used{column::status, column::message, column::parameter, column::value,
                            column::low,    column::high,    column::unit,      column::basis,
                            column::role,   column::note,    column::series,    column::age,
                            column::mature, column::number,  column::kept,      column::trips,
                            column::method, column::growth};
  const bool is_taken = std::ranges::count(used, by, &Column::name) > 0 ||
                        std::ranges::count(also_used, by, &Column::name) > 0;
  return is_taken ? by + "_group" : by;
}

std::string declare_file(Keys& keys, Keys::Name name, Keys::Help help) {
  if (const Node* given = keys.has(name) ? keys.given(name) : nullptr;
      given != nullptr && given->is_scalar()) {
    const std::string path =
        beside(given->place.source ? given->place.source->name : "", given->text);
    std::error_code absent;
    if (fs::is_regular_file(path, absent))
      keys.rewrite(name, make_scalar(fs::absolute(path).string(), given->place));
  }
  return keys.text(name, help);
}

DataSource declare_data_source(Keys& keys, Keys::Name file_key) {
  DataSource data{declare_file(keys, file_key, "A CSV or .xlsx file."),
                  keys.maybe_text("sheet", "A workbook's sheet, by name or number.")};
  const std::size_t decimal = keys.word("decimal", {"auto", "point", "comma"},
                                        "The decimal mark, if the file leaves it in doubt.");
  if (decimal > 0) data.decimal = decimal == 1 ? Decimal::point : Decimal::comma;
  for (const NodePtr& condition : keys.texts(
           "where", "Use only the rows that meet each of these, such as sex=F; also != < <= > >=."))
    data.where.push_back(condition->text);
  for (const NodePtr& header :
       keys.texts("unused", "A column that is to be left out, whatever it seems to hold."))
    data.unused.push_back(header->text);
  return data;
}

}  // namespace shoal
