#pragma once

#include "data/csv.hpp"
#include "models/math.hpp"

namespace shoal {

/// A stock's figures by year, or by year and age, as an assessment or a run of surveys gives them.
struct StockTable {
  /// What a row lacks is unknown.
  struct Row {
    int line = 0;
    int year = 0;
    std::optional<int> age;
    double number = unknown;     ///< on day 0, or an index of it
    double weight = unknown;     ///< g
    double length = unknown;     ///< mm
    double fishing = unknown;    ///< F, per year
    double mortality = unknown;  ///< M, per year
    double mature = unknown;     ///< share
  };

  /// Headers and units that the user has named. Those that are empty are looked for.
  struct Choices {
    std::string age;
    std::string number;
    std::string weight;
    std::string length;
    std::string mature;
    std::string weight_unit;
    std::string length_unit;
  };

  std::vector<Row> rows;
  bool has_plus = false;             ///< its oldest age is written as `10+`
  bool is_index = false;             ///< its numbers are a catch per effort, of unknown scale
  std::vector<std::string> columns;  ///< what was taken for what, and in which unit
  std::vector<std::string> warnings;
};

/// Refuses a table with no years, a year and age that come twice, and a figure that no stock has.
StockTable read_stock_table(const Csv& csv, const StockTable::Choices& choices);

}  // namespace shoal
