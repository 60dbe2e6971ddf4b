#include "data/stock_table.hpp"

#include <fmt/format.h>

#include <map>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using StockRow = StockTable::Row;

const Headers year_headers{"year", "yr", "years", "survey year", "sample year"};
const Headers number_headers{"number",           "numbers",           "abundance",
                             "stock n",          "stock number",      "stock size",
                             "number thousands", "numbers thousands", "n thousands",
                             "number millions",  "numbers millions",  "n millions"};
/// In a table by age, these count only where nothing else gives the numbers: `n` may be the fish
/// that were measured, and recruitment a yearly figure that each row repeats.
const Headers doubtful_headers{"n", "recruits", "recruitment"};
const Headers index_headers{"index",         "cpue",  "cpe",  "abundance index", "catch per effort",
                            "catch per net", "catch", "count"};
const Headers fishing_headers{"F", "fishing mortality", "fishing rate", "harvest"};
const Headers mortality_headers{"M", "natural mortality", "mortality rate"};
const Headers mature_headers{"mature", "maturity", "mat", "proportion mature", "prop mature"};

/// A stock whose heaviest fish is under this many bare units may well be in kilograms.
constexpr double light_in_grams = 10;
constexpr double highest_rate = 20;
/// A mature share that comes from a smoothed curve may be a little over 1.
constexpr double overshoot = 0.05;

/// A column of figures, and the field of a row that it fills.
struct StockColumn {
  double StockRow::*field;
  std::size_t index = 0;
  double factor = 1;
  double highest = 1e30;
  bool is_size = false;  ///< a size of 0 stands for a fish that was not seen
};

class StockReader {
 public:
  StockReader(const Csv& csv, const StockTable::Choices& choices) : csv_(csv), choices_(choices) {}

  StockTable read() {
    const std::optional<std::size_t> year = csv_.find_any(year_headers);
    if (!year)
      throw InputError(fmt::format("{}: no column is headed as the year; the columns are: {}",
                                   csv_.name(), excerpt(join(csv_.headers()), 600)));
    const std::optional<std::size_t> age = find(choices_.age, age_headers);
    choose_columns();
    std::map<std::pair<int, std::optional<int>>, int> lines;
    for (const Csv::Row& row : csv_.rows()) {
      StockRow& own = table_.rows.emplace_back(StockRow{row.line, whole(row, *year, 1, 9999)});
      if (age) own.age = whole(row, *age, 0, 200);
      const auto [first, is_new] = lines.emplace(std::pair(own.year, own.age), row.line);
      if (!is_new)
        csv_.refuse(row, *year,
                    fmt::format("this year{} also in row {}. The table needs one row for each, of "
                                "one stock; choose them with `where`",
                                age ? " and age are" : " is", first->second));
      for (const StockColumn& column : columns_) own.*column.field = value(row, column);
    }
    if (age) find_plus_group(*age);
    warn_if_kilograms();
    return std::move(table_);
  }

 private:
  std::optional<std::size_t> find(const std::string& given, const Headers& usual) const {
    return given.empty() ? csv_.find_any(usual) : csv_.column(given);
  }

  void add(std::string_view role, const StockColumn& column, const std::string& remark = "") {
    columns_.push_back(column);
    table_.columns.push_back(
        fmt::format("{}: column \"{}\"{}", role, excerpt(csv_.headers()[column.index]), remark));
  }

  void choose_columns() {
    choose_numbers();
    if (const auto index = find(choices_.weight, weight_headers);
        index && (choices_.length.empty() || !choices_.weight.empty())) {
      is_weight_assumed_ = csv_.unit(*index).empty() && choices_.weight_unit.empty();
      add_size("weight", &StockRow::weight, *index, Dimension::mass, choices_.weight_unit);
    } else if (const auto length = find(choices_.length, length_headers)) {
      add_size("length", &StockRow::length, *length, Dimension::length, choices_.length_unit);
    }
    if (const auto index = csv_.find_any(fishing_headers))
      add("F", {&StockRow::fishing, *index, 1, highest_rate});
    if (const auto index = csv_.find_any(mortality_headers))
      add("M", {&StockRow::mortality, *index, 1, highest_rate});
    if (const auto index = find(choices_.mature, mature_headers))
      add("mature share", {&StockRow::mature, *index, csv_.unit(*index) == "%" ? 0.01 : 1, 1});
  }

  void choose_numbers() {
    const std::optional<std::size_t> relative = csv_.find_any(index_headers);
    std::optional<std::size_t> whole_numbers = csv_.find_any(number_headers);
    const std::optional<std::size_t> doubtful = csv_.find_any(doubtful_headers);
    const bool gives_way = relative && choices_.number.empty() &&
                           (find(choices_.age, age_headers) || doubtful == csv_.find("n"));
    if (!whole_numbers && !gives_way) whole_numbers = doubtful;
    std::optional<std::size_t> index = whole_numbers ? whole_numbers : relative;
    if (!choices_.number.empty()) index = csv_.column(choices_.number);
    if (!index) return;
    // A column that only the user could name is not known to be whole numbers of fish.
    table_.is_index = index != whole_numbers && index != doubtful;
    const std::string header = lowercase(csv_.headers()[*index]);
    double factor = header.find("thousand") != std::string::npos ? 1e3 : 1;
    if (header.find("million") != std::string::npos) factor = 1e6;
    add(table_.is_index ? "index of numbers" : "number", {&StockRow::number, *index, factor});
  }

  void add_size(std::string_view role, double StockRow::*field, std::size_t index,
                Dimension dimension, const std::string& given) {
    const std::string own = csv_.unit(index);
    const auto factor_of = [&](const std::string& name) {
      const std::optional<Unit> unit = find_unit(name);
      if (unit && unit->dimension == dimension) return unit->factor;
      throw InputError(fmt::format("{}: \"{}\" is not a unit of {}; choose from: {}", csv_.name(),
                                   excerpt(name), role, unit_names(dimension)));
    };
    if (!own.empty() && !given.empty() && factor_of(own) != factor_of(given))
      throw InputError(fmt::format("{}: the header says that the {} is in {}, not {}", csv_.name(),
                                   role, own, given));
    const std::string unit = own.empty() ? given : own;
    add(role, {field, index, unit.empty() ? 1 : factor_of(unit), 1e9, true},
        unit.empty() ? fmt::format(", assumed to be in {}", base_unit(dimension)) : ", in " + unit);
  }

  int whole(const Csv::Row& row, std::size_t column, int lowest, int highest) const {
    const std::optional<Csv::Class> cell = csv_.class_of(row, column);
    if (!cell || cell->value != std::floor(cell->value) || cell->value < lowest ||
        cell->value > highest)
      csv_.refuse(row, column,
                  fmt::format("this needs a whole number from {} to {}", lowest, highest));
    return static_cast<int>(cell->value);
  }

  double value(const Csv::Row& row, const StockColumn& column) const {
    const std::optional<double> cell = csv_.number(row, column.index);
    if (!cell || Csv::is_missing_code(*cell) || (column.is_size && *cell == 0)) return unknown;
    const double scaled = *cell * column.factor;
    if (scaled < 0 || scaled > column.highest * (1 + overshoot))
      csv_.refuse(row, column.index,
                  fmt::format("{:g} is not from 0 to {:g}", *cell, column.highest / column.factor));
    return std::min(scaled, column.highest);
  }

  /// `1+` on younger fish too only means part of a year more.
  void find_plus_group(std::size_t age) {
    if (table_.rows.empty()) return;
    const auto [youngest, oldest] = std::ranges::minmax(table_.rows, {}, &StockRow::age);
    const auto has_plus = [&](const StockRow& own) {
      const Csv::Row& row = *std::ranges::find(csv_.rows(), own.line, &Csv::Row::line);
      return csv_.class_of(row, age).value_or(Csv::Class{}).has_plus;
    };
    table_.has_plus = has_plus(oldest) && !has_plus(youngest);
  }

  void warn_if_kilograms() {
    double heaviest = 0;
    for (const StockRow& row : table_.rows) heaviest = std::fmax(heaviest, row.weight);
    if (is_weight_assumed_ && heaviest > 0 && heaviest < light_in_grams)
      table_.warnings.push_back(
          fmt::format("the weights have no unit and are taken as grams, so the heaviest fish is "
                      "{:g} g. If they are in kg, head the column weight_kg",
                      heaviest));
  }

  const Csv& csv_;
  const StockTable::Choices& choices_;
  std::vector<StockColumn> columns_;
  bool is_weight_assumed_ = false;
  StockTable table_;
};

}  // namespace

StockTable read_stock_table(const Csv& csv, const StockTable::Choices& choices) {
  return StockReader(csv, choices).read();
}

}  // namespace shoal
