#pragma once

#include <map>

#include "data/csv.hpp"
#include "fit/regression.hpp"
#include "support/callback.hpp"

namespace shoal {

struct FitOptions {
  std::string file;
  std::string age;  ///< columns; each is looked for under its usual names if empty
  std::string length;
  std::string weight;
  std::string caught;
  std::string length_unit;
  std::string weight_unit;
  std::vector<std::string> where;
  std::optional<Decimal> decimal;
  std::string from_age;  ///< for a catch curve: a number, or `peak`
};

/// A survey file, and an account of what was read from it and what was left out.
class Survey {
 public:
  struct Column {
    std::size_t index = 0;
    std::string unit;
    double factor = 1;  ///< to years, mm or g
  };

  explicit Survey(FitOptions options);

  const FitOptions& options() const { return options_; }

  Column age();
  Column length();
  Column weight();
  /// Nothing if each row is one fish.
  std::optional<Column> caught();

  /// The rows that have both values, in their columns' own units. Without `y`, each counts as 1.
  std::vector<Observation> pairs(const Column& x, const std::optional<Column>& y);

  /// Drops and counts the observations for which the test holds.
  template <class Test>
  void skip(std::vector<Observation>& data, const std::string& reason, const Test& test) {
    if (const std::size_t count = std::erase_if(data, test)) skipped_[reason] += count;
  }

  /// Refuses too few rows, or too few different values of x, for this many parameters.
  void need(const std::vector<Observation>& data, std::size_t parameters,
            std::string_view x_name) const;

  /// Warns of the observations for which the test holds, and says which rows they are.
  void warn_of(const std::vector<Observation>& data, const std::string& what,
               Callback<bool(const Observation&)> test);

  /// The columns and units that were taken, the rows used and skipped, and any warnings.
  std::vector<std::string> account(std::size_t used) const;

 private:
  std::optional<std::size_t> find(const std::string& given,
                                  std::initializer_list<std::string_view> usual) const;
  Column measured(std::string_view role, const std::string& given,
                  std::initializer_list<std::string_view> usual, Dimension dimension,
                  const std::string& unit);

  FitOptions options_;
  Csv csv_;
  std::vector<std::string> columns_;
  std::vector<std::string> warnings_;
  std::map<std::string, std::size_t> skipped_;
};

}  // namespace shoal
