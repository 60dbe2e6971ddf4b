#include "fit/survey.hpp"

#include <fmt/format.h>

#include <set>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {

Survey::Survey(const FitData& data, SurveyColumns named)
    : named_(std::move(named)),
      csv_(data.csv),
      file_name_(data.file_name()),
      skipped_(data.skipped) {
  warn_of_species();
}

std::optional<double> Survey::value(const Csv::Row& row, const Column& column) const {
  const std::string& cell = row.cells[column.index];
  if (column.is_maturity && !cell.empty() && is_letter(cell.front()) && !Csv::is_missing(cell)) {
    const std::string word = lowercase(cell);
    if (word == "unknown" || word == "u") return std::nullopt;
    if (word == "mature" || word == "m" || word == "yes" || word == "y" || word == "true") return 1;
    if (word == "immature" || word == "i" || word == "no" || word == "n" || word == "false")
      return 0;
    csv_.refuse(row, column.index, "write maturity as mature or immature, yes or no, or 1 or 0");
  }
  const std::optional<Csv::Class> own = csv_.class_of(row, column.index);
  if (!own || Csv::is_missing_code(own->value)) return std::nullopt;
  if (own->value < 0)
    csv_.refuse(
        row, column.index,
        fmt::format("{} is below 0. If it stands for a missing value, leave it out with --where {}",
                    own->value, shell_quote(excerpt(csv_.headers()[column.index]) + ">=0")));
  if (column.is_maturity && own->value > 1)
    csv_.refuse(row, column.index,
                "write maturity as 1 or 0, or as a share; stages differ between programmes");
  return own->value;
}

std::vector<Observation> Survey::pairs(const Column& x, const std::optional<Column>& y,
                                       const std::optional<Column>& counts) {
  std::vector<Observation> data;
  for (const Csv::Row& row : csv_.rows()) {
    const std::optional<double> first = value(row, x);
    const std::optional<double> second = y ? value(row, *y) : 1;
    const std::optional<double> count = counts ? value(row, *counts) : 1;
    if (first && second && count) {
      data.push_back({*first, *second, row.line, *count});
    } else {
      ++skipped_["with an empty cell, NA or a code such as -9"];
    }
  }
  skip(data, "with a catch of 0", [](const Observation& each) { return each.count == 0; });
  return data;
}

std::vector<Observation> Survey::aged_fish(const Column& age, const std::optional<Column>& y,
                                           const std::optional<Column>& counts) {
  std::vector<Observation> data = pairs(age, y, counts);
  // `7+` above plain ages is a plus group. On younger fish too, it only means part of a year more.
  std::set<double> with_plus;
  for (const Csv::Row& row : csv_.rows()) {
    if (row.cells[age.index].ends_with('+')) with_plus.insert(value(row, age).value_or(0));
  }
  if (with_plus.size() == 1 && !data.empty() &&
      *with_plus.begin() >= std::ranges::max(data, {}, &Observation::x).x) {
    const auto is_in_group = [&](const Observation& each) { return each.x == *with_plus.begin(); };
    for (const Observation& each : data) plus_group_ += is_in_group(each) ? each.count : 0;
    skip(data, "in the plus group, which only chapman_robson uses", is_in_group);
  }
  std::set<double> ages;
  for (Observation& each : data) ages.insert(each.x *= age.factor);
  const auto jump = std::ranges::adjacent_find(
      ages, [](double younger, double older) { return older > 2 * younger + 10; });
  if (jump != ages.end()) {
    warn_of(data,
            fmt::format("the ages jump from {:g} to {:g}, which may be a code for no age", *jump,
                        *std::next(jump)),
            [&](const Observation& each) { return each.x > *jump; });
  } else if (age.is_assumed && !ages.empty() && *ages.rbegin() > 120) {
    warn(fmt::format("the oldest fish is {:g}; if that is months or days, give --age-unit",
                     *ages.rbegin()));
  }
  return data;
}

std::vector<Observation> Survey::unaged_fish(const Column& age, const Column& length,
                                             const std::optional<Column>& counts) const {
  std::vector<Observation> fish;
  for (const Csv::Row& row : csv_.rows()) {
    if (value(row, age)) continue;
    const double size = value(row, length).value_or(0);
    const double count = counts ? value(row, *counts).value_or(0) : 1;
    if (size > 0 && count > 0) fish.push_back({0, size, row.line, count});
  }
  return fish;
}

void Survey::need(const std::vector<Observation>& data, std::size_t parameters,
                  std::string_view x_name) const {
  std::set<double> distinct;
  for (const Observation& each : data) distinct.insert(each.x);
  if (data.size() > parameters && distinct.size() >= parameters) return;
  throw Lacks(fmt::format(
      "{}: too few data. The fit needs {} points with {} different {}s, and has {} with {}",
      csv_.name(), parameters + 1, parameters, x_name, data.size(), distinct.size()));
}

void Survey::warn_of(const std::vector<Observation>& data, const std::string& what,
                     Callback<bool(const Observation&)> test) {
  std::vector<std::string> rows;
  for (const Observation& each : data) {
    if (test(each)) rows.push_back(std::to_string(each.row));
  }
  if (!rows.empty())
    warnings_.push_back(fmt::format("{}, in row{} {}; kept in the fit", what,
                                    rows.size() > 1 ? "s" : "", excerpt(join(rows))));
}

Fit Survey::conclude(std::string_view title, Fit fit) const {
  std::vector<std::string> reasons;
  std::size_t skipped = 0;
  for (const auto& [reason, count] : skipped_) {
    reasons.push_back(fmt::format("{} {}", count, reason));
    skipped += count;
  }
  std::vector<std::string> lines = columns_;
  lines.push_back(fmt::format("{} rows used, {} skipped{}", used_, skipped,
                              reasons.empty() ? "" : ": " + join(reasons, "; ")));
  lines.insert(lines.end(), notes_.begin(), notes_.end());
  fit.account = lines;
  fit.warnings = warnings_;
  lines.insert(lines.begin(), fmt::format("{}, fitted to {}", title, file_name_));
  for (const std::string& warning : warnings_) lines.push_back("warning: " + warning);
  fit.document = with_heading(fit.document ? fit.document : make_map(), std::move(lines));
  if (!length_unit_.empty()) fit.tables["summary"].add_row().set(column::length_unit, length_unit_);
  return fit;
}

}  // namespace shoal
