#include "fit/survey.hpp"

#include <fmt/format.h>

#include <set>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {

std::optional<double> Survey::value(std::size_t row, const Column& column) const {
  const Csv& csv = account_.csv();
  const Csv::Row& cells = csv.rows()[row];
  const std::size_t index = column.profile->index();
  const std::string& cell = cells.cells[index];
  if (column.is_maturity && !cell.empty() && is_letter(cell.front()) && !Csv::is_missing(cell)) {
    const std::string word = lowercase(cell);
    if (word == "unknown" || word == "u") return std::nullopt;
    if (word == "mature" || word == "m" || word == "yes" || word == "y" || word == "true") return 1;
    if (word == "immature" || word == "i" || word == "no" || word == "n" || word == "false")
      return 0;
    csv.refuse(cells, index, "write maturity as mature or immature, yes or no, or 1 or 0");
  }
  const std::optional<Csv::Class> own = csv.class_of(cells, index);
  if (!own || Csv::is_missing_code(own->value)) return std::nullopt;
  if (own->value < 0)
    csv.refuse(
        cells, index,
        fmt::format("{} is below 0. If it stands for a missing value, leave it out with --where {}",
                    own->value, shell_quote(excerpt(column.profile->header()) + ">=0")));
  const double scaled = own->value * (column.row_factors.empty() ? 1 : column.row_factors[row]);
  if (std::isnan(scaled)) return std::nullopt;
  if (column.is_maturity && scaled > 1 + 1e-9)
    csv.refuse(cells, index,
               "write maturity as 1 or 0, as a share, or as a percentage with % in its header; "
               "stages differ between programmes");
  return scaled;
}

std::vector<Observation> Survey::pairs(const Column& x, const std::optional<Column>& y) {
  std::vector<Observation> data;
  for (std::size_t row = 0; row < meaning_.counts.size(); ++row) {
    const std::optional<double> first = value(row, x);
    const std::optional<double> second = y ? value(row, *y) : 1;
    if (meaning_.is_repeat[row]) {
      account_.skip("of a fish that another row counts");
    } else if (first && second && !std::isnan(meaning_.counts[row])) {
      data.push_back({*first, *second, account_.csv().rows()[row].line, meaning_.counts[row]});
    } else {
      account_.skip("with an empty cell, NA or a code such as -9");
    }
  }
  skip(data, "with a catch of 0", [](const Observation& each) { return each.count == 0; });
  return data;
}

std::vector<Observation> Survey::aged_fish(const Column& age, const std::optional<Column>& y) {
  std::vector<Observation> data = pairs(age, y);
  find_plus_group(age, data);
  for (Observation& each : data) each.x *= age.factor;
  check_ages(age, data);
  return data;
}

std::vector<Observation> Survey::measured_fish(const Column& length,
                                               const std::optional<Column>& age) {
  std::vector<Observation> data = pairs(length, length);
  auto row = account_.csv().rows().begin();
  for (Observation& each : data) {
    while (row->line != each.row) ++row;
    each.x = age ? value(row - account_.csv().rows().begin(), *age).value_or(-1) : -1;
  }
  if (!age) return data;
  find_plus_group(*age, data);
  for (Observation& each : data) each.x = each.x < 0 ? -1 : each.x * age->factor;
  check_ages(*age, data);
  return data;
}

void Survey::find_plus_group(const Column& age, const std::vector<Observation>& data) {
  // `7+` above plain ages is a plus group. On younger fish too, it only means part of a year more.
  std::set<double> with_plus;
  for (std::size_t row = 0; row < meaning_.counts.size(); ++row) {
    if (account_.csv().rows()[row].cells[age.profile->index()].ends_with('+'))
      with_plus.insert(value(row, age).value_or(0));
  }
  if (with_plus.size() == 1 && !data.empty() &&
      *with_plus.begin() == std::ranges::max(data, {}, &Observation::x).x)
    plus_age_ = *with_plus.begin() * age.factor;
}

void Survey::check_ages(const Column& age, const std::vector<Observation>& data) {
  std::set<double> ages;
  for (const Observation& each : data) {
    if (each.x >= 0) ages.insert(each.x);
  }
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
}

double Survey::take_plus_group(std::vector<Observation>& data) {
  const auto is_in_group = [&](const Observation& each) { return each.x == plus_age_; };
  double fish = 0;
  for (const Observation& each : data) fish += is_in_group(each) ? each.count : 0;
  skip(data, "in the plus group, which only chapman_robson uses", is_in_group);
  return fish;
}

std::vector<Observation> Survey::unaged_fish(const Column& age, const Column& length) const {
  std::vector<Observation> fish;
  for (std::size_t row = 0; row < meaning_.counts.size(); ++row) {
    if (meaning_.is_repeat[row] || value(row, age)) continue;
    const double size = value(row, length).value_or(0);
    if (size > 0 && meaning_.counts[row] > 0)
      fish.push_back({0, size, account_.csv().rows()[row].line, meaning_.counts[row]});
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
      account_.csv().name(), parameters + 1, parameters, x_name, data.size(), distinct.size()));
}

void Survey::warn_of(const std::vector<Observation>& data, const std::string& what,
                     Callback<bool(const Observation&)> test) {
  std::vector<std::string> rows;
  for (const Observation& each : data) {
    if (test(each)) rows.push_back(std::to_string(each.row));
  }
  if (!rows.empty())
    warn(fmt::format("{}, in row{} {}; kept in the fit", what, rows.size() > 1 ? "s" : "",
                     excerpt(join(rows))));
}

Fit Survey::conclude(std::string_view title, Fit fit) {
  fit = account_.conclude(title, used_, std::move(fit));
  if (!length_unit_.empty()) fit.tables["summary"].add_row().set(column::length_unit, length_unit_);
  return fit;
}

}  // namespace shoal
