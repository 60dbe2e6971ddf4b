#pragma once

#include <algorithm>

#include "fit/row_meaning.hpp"
#include "support/callback.hpp"

namespace shoal {

/// The headers and units that the user has named. A column that is not named is looked for.
struct SurveyColumns {
  enum class Role { age, length, weight, mature };

  std::string age;
  std::string age_unit;
  std::string length;
  std::string length_unit;
  std::string weight;
  std::string weight_unit;
  std::string mature;
  CountColumns counts;
};

/// The keys of these columns, and of those that count the fish.
SurveyColumns declare_columns(Keys& keys, std::initializer_list<SurveyColumns::Role> roles);

/// The fish of a survey file. A fit asks for its columns, then has the rows read, then takes them.
class Survey {
 public:
  struct Column {
    const ColumnProfile* profile = nullptr;
    std::string unit;
    double factor = 1;                ///< to years, mm or g
    bool is_assumed = false;          ///< of the unit
    std::vector<double> row_factors;  ///< to `unit`, where each row has its own
    bool is_maturity = false;
  };

  /// The file has no such column, or too few rows.
  struct Lacks : InputError {
    using InputError::InputError;
  };

  /// The data must outlive it.
  Survey(const FitData& data, SurveyColumns named) : named_(std::move(named)), account_(data) {}

  Column age();
  Column length();
  Column weight();
  Column maturity();
  /// The lengths, if some fish have one and no age.
  std::optional<Column> length_for_key(const Column& age);
  /// The mean of a column of dates, from 1 January; nothing if there is no such column.
  std::optional<int> day_of_year();
  bool has_ages() const;
  bool has_lengths() const;
  bool has_weights() const;

  /// Decides what a row is. A catch curve has no `response`.
  const RowMeaning& read_rows(const Column& along, const std::optional<Column>& response);

  /// The rows that have the values, in their columns' own units.
  std::vector<Observation> pairs(const Column& x, const std::optional<Column>& y);
  /// The same, with x the age in years.
  std::vector<Observation> aged_fish(const Column& age, const std::optional<Column>& y);
  /// The age, in years, of any plus group among those fish.
  std::optional<double> plus_age() const { return plus_age_; }
  /// Drops that group from the data, and returns its fish.
  double take_plus_group(std::vector<Observation>& data);
  /// The rows with a length, as y, and no age.
  std::vector<Observation> unaged_fish(const Column& age, const Column& length) const;

  /// The rows with a length, as y. x is the age in years, or -1 where there is none.
  std::vector<Observation> measured_fish(const Column& length, const std::optional<Column>& age);

  /// Drops and counts the observations for which the test holds.
  template <class Test>
  void skip(std::vector<Observation>& data, const std::string& reason, const Test& test) {
    if (const std::size_t count = std::erase_if(data, test)) account_.skip(reason, count);
    used_ = data.size();
  }

  /// Refuses too few rows, or too few different values of x, for this many parameters.
  void need(const std::vector<Observation>& data, std::size_t parameters,
            std::string_view x_name) const;

  /// Warns of the observations for which the test holds, and says which rows they are.
  void warn_of(const std::vector<Observation>& data, const std::string& what,
               Callback<bool(const Observation&)> test);

  void note(std::string text) { account_.note(std::move(text)); }
  void warn(std::string text) { account_.warn(std::move(text)); }

  /// See TableAccount.
  Fit conclude(std::string_view title, Fit fit);

 private:
  const ColumnProfile& require(const TableAccount::Role& role, const std::string& given) const;
  /// Without asking: null if none is plainly it.
  const ColumnProfile* peek(const TableAccount::Role& role, const std::string& given) const;
  Column measured(std::string_view role, const ColumnProfile& profile,
                  const std::string& header_unit, Dimension dimension, const std::string& unit);
  const ColumnProfile* find_column_of_units(Dimension dimension, const std::string& given) const;
  void find_plus_group(const Column& age, const std::vector<Observation>& data);
  void check_ages(const Column& age, const std::vector<Observation>& data);
  void question_other_ages(const ColumnProfile& chosen);
  void warn_if_tiny(const Column& length);
  /// Nothing for an empty cell, NA, or a code for no value.
  std::optional<double> value(std::size_t row, const Column& column) const;

  SurveyColumns named_;
  TableAccount account_;
  RowMeaning meaning_;
  std::string length_unit_;
  std::size_t used_ = 0;
  std::optional<double> plus_age_;
};

}  // namespace shoal
