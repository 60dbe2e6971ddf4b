#include "output/story/view.hpp"

#include <fmt/core.h>

#include <map>
#include <numeric>

#include "experiments/types.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t most_points = 600;

/// Keeps the first, lowest, highest and last point of each stretch, so a cycle keeps its envelope.
void thin(std::vector<Chart::Datum>& line) {
  if (line.size() <= most_points) return;
  const std::size_t stretch = 2 * line.size() / most_points + 1;
  std::vector<Chart::Datum> kept{line.front()};
  for (std::size_t first = 1; first + 1 < line.size(); first += stretch) {
    const auto [low, high] = std::ranges::minmax_element(
        &line[first], &line[std::min(first + stretch, line.size() - 1)], {}, &Chart::Datum::y);
    kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
  }
  kept.push_back(line.back());
  line = std::move(kept);
}

/// The unit of the key that a path ends in, from its declaration.
std::string_view unit_of_path(std::string_view path) {
  const Schema* schema = &full_schema();
  for (const std::string& key : split(replace_all(std::string(path), "[", "."), '.')) {
    if (const Schema* child = schema->find(key)) schema = child;
  }
  const Measure::Form form = schema->measure.form;
  return form == Measure::Form::days || form == Measure::Form::date
             ? "days"
             : base_unit(schema->measure.dimension);
}

}  // namespace

View::View(const Table& table) : table_(&table), rows_(table.rows()) {
  std::iota(rows_.begin(), rows_.end(), 0);
}

bool View::has(std::string_view column) const {
  const std::optional<std::size_t> index = table_->find(column);
  return index && std::ranges::any_of(rows_, [&](std::size_t row) {
           return std::abs(table_->number(row, *index)) > 0;
         });
}

std::string View::shown(std::size_t row, std::string_view column) const {
  const std::string_view text = table_->text(row, column);
  const double value = table_->number(row, column);
  if (column == "year" && value > 0) return exact(value);
  if (column.ends_with(change_suffix) && !std::isnan(value))
    return value == 0 ? "0%" : fmt::format("{:+.1f}%", value);
  return text.empty() ? readable(value) : std::string(text);
}

View View::where(std::string_view column, std::string_view text) const {
  View some = *this;
  std::erase_if(some.rows_, [&](std::size_t row) { return table_->text(row, column) != text; });
  return some;
}

View View::where(std::string_view column, double number) const {
  View some = *this;
  std::erase_if(some.rows_, [&](std::size_t row) { return table_->number(row, column) != number; });
  return some;
}

View View::unless(std::string_view column, std::string_view text) const {
  View some = *this;
  std::erase_if(some.rows_, [&](std::size_t row) { return table_->text(row, column) == text; });
  return some;
}

View View::greatest(std::string_view column) const {
  const auto height = [&](std::size_t row) {
    return std::fmax(table_->number(row, column), -infinity);
  };
  return empty() ? *this : one(std::ranges::max(rows_, {}, height));
}

View View::least(std::string_view column) const {
  const auto height = [&](std::size_t row) {
    return std::fmin(table_->number(row, column), infinity);
  };
  return empty() ? *this : one(std::ranges::min(rows_, {}, height));
}

std::vector<View> View::groups(std::string_view column) const {
  std::vector<View> views;
  std::map<std::pair<std::string_view, double>, std::size_t> places;
  for (const std::size_t row : rows_) {
    const auto [place, is_new] = places.emplace(
        std::pair(table_->text(row, column), std::fmax(table_->number(row, column), -infinity)),
        views.size());
    if (is_new) views.push_back({table_, {}});
    views[place->second].rows_.push_back(row);
  }
  return views;
}

std::vector<View> View::groups(std::string_view column, std::size_t most) const {
  std::vector<View> all = groups(column);
  if (all.size() <= most) return all;
  std::vector<View> some;
  for (std::size_t each = 0; each < most; ++each)
    some.push_back(all[most == 1 ? all.size() / 2 : each * (all.size() - 1) / (most - 1)]);
  return some;
}

std::vector<std::string> View::varying(const std::vector<std::string>& columns) const {
  std::vector<std::string> found;
  std::ranges::copy_if(columns, std::back_inserter(found),
                       [&](const std::string& column) { return groups(column).size() > 1; });
  return found;
}

std::string View::describe(std::size_t row, const std::vector<std::string>& columns) const {
  std::vector<std::string> parts;
  for (const std::string& column : columns) {
    const bool is_number = table_->text(row, column).empty();
    const std::string_view unit =
        is_number && column.find('.') != std::string::npos ? unit_of_path(column) : "";
    parts.push_back(is_number ? std::string(trim(fmt::format("{} {} {}", short_path(column),
                                                             shown(row, column), unit)))
                              : shown(row, column));
  }
  return join(parts);
}

std::vector<Chart::Datum> View::band(std::string_view x, std::string_view low,
                                     std::string_view high,
                                     const std::vector<std::string>& by) const {
  const std::vector<std::string> keys = varying(by);
  std::vector<std::vector<Chart::Datum>> lines;
  std::map<std::string, std::size_t> places;
  for (const std::size_t row : rows_) {
    Chart::Datum datum{.x = table_->number(row, x),
                       .y = table_->number(row, low),
                       .series = describe(row, keys),
                       .y2 = table_->number(row, high)};
    if (std::isnan(datum.x + datum.y)) continue;
    const std::size_t place = places.emplace(datum.series, lines.size()).first->second;
    lines.resize(places.size());
    lines[place].push_back(std::move(datum));
  }
  std::vector<Chart::Datum> all;
  for (std::vector<Chart::Datum>& each : lines) {
    thin(each);
    all.insert(all.end(), each.begin(), each.end());
  }
  return all;
}

std::vector<Chart::Datum> View::line(std::string_view x, std::string_view y,
                                     const std::vector<std::string>& by,
                                     const std::string& name) const {
  std::vector<Chart::Datum> points = band(x, y, "", by);
  for (Chart::Datum& point : points)
    point.series = name + (name.empty() || point.series.empty() ? "" : ", ") + point.series;
  return points;
}

Listing View::listing(const std::string& title, const std::vector<std::string>& columns,
                      std::size_t most_rows) const {
  Listing listing{.title = title,
                  .rows = std::vector<std::vector<std::string>>(std::min(size(), most_rows))};
  for (const std::string& column : columns) {
    std::vector<std::string> cells;
    bool is_numeric = true;
    for (std::size_t each = 0; each < listing.rows.size(); ++each) {
      cells.push_back(shown(rows_[each], column));
      is_numeric &= table_->text(rows_[each], column).empty();
    }
    if (std::ranges::all_of(cells, &std::string::empty)) continue;
    listing.headers.push_back(short_path(column));
    listing.numeric.push_back(is_numeric);
    for (std::size_t each = 0; each < cells.size(); ++each)
      listing.rows[each].push_back(std::move(cells[each]));
  }
  if (size() > most_rows) listing.note = fmt::format("More rows are in {}.csv.", table_->name());
  return listing;
}

std::string short_path(std::string_view path) {
  if (!path.starts_with("species.")) return std::string(path);
  const std::size_t fishery = path.find(".fishery.");
  return std::string(
      path.substr(fishery != std::string_view::npos ? fishery + 9 : path.find('.', 8) + 1));
}

std::string label_of(std::string_view column) {
  const Column* declared = find_column(column);
  return declared != nullptr ? std::string(declared->label) : short_path(column);
}

std::string axis_title(std::string_view column) {
  std::string_view unit;
  if (const Column* declared = find_column(column)) {
    unit = declared->unit.shown;
  } else if (column.find('.') != std::string_view::npos &&
             column.find_first_of("(=") == std::string_view::npos) {
    unit = unit_of_path(column);
  }
  return label_of(column) + (unit.empty() ? "" : fmt::format(" ({})", unit));
}

}  // namespace shoal
