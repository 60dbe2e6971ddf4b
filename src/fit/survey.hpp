#pragma once

#include <algorithm>

#include "fit/fit.hpp"
#include "support/callback.hpp"

namespace shoal {

/// The headers and units that the user has named. A column that is not named is looked for under
/// its usual headers.
struct SurveyColumns {
  enum class Role { age, length, weight, mature };

  std::string age;
  std::string age_unit;
  std::string length;
  std::string length_unit;
  std::string weight;
  std::string weight_unit;
  std::string mature;
  std::string caught;
};

/// The keys of these columns, and of the column of counts.
SurveyColumns declare_columns(Keys& keys, std::initializer_list<SurveyColumns::Role> roles);

/// A survey file, and an account of what was read from it and what was left out.
class Survey {
 public:
  struct Column {
    std::size_t index = 0;
    std::string unit;
    double factor = 1;        ///< to years, mm or g
    bool is_assumed = false;  ///< of the unit
    bool is_maturity = false;
  };

  /// The file has no such column, or too few rows.
  struct Lacks : InputError {
    using InputError::InputError;
  };

  /// The data must outlive it.
  Survey(const FitData& data, SurveyColumns named);

  Column age();
  Column length();
  Column weight();
  Column maturity();
  /// Nothing if each row is one fish.
  std::optional<Column> counts();
  /// The lengths, if some fish have one and no age.
  std::optional<Column> length_for_key(const Column& age);
  bool has_lengths() const;
  bool has_weights() const;

  /// The rows that have the values, in their columns' own units.
  std::vector<Observation> pairs(const Column& x, const std::optional<Column>& y,
                                 const std::optional<Column>& counts);
  /// The same, with x the age in years. A plus group is left out.
  std::vector<Observation> aged_fish(const Column& age, const std::optional<Column>& y,
                                     const std::optional<Column>& counts);
  /// The fish in that plus group.
  double plus_group() const { return plus_group_; }
  /// The rows with a length, as y, and no age.
  std::vector<Observation> unaged_fish(const Column& age, const Column& length,
                                       const std::optional<Column>& counts) const;

  /// Drops and counts the observations for which the test holds.
  template <class Test>
  void skip(std::vector<Observation>& data, const std::string& reason, const Test& test) {
    if (const std::size_t count = std::erase_if(data, test)) skipped_[reason] += count;
    used_ = data.size();
  }

  /// Refuses too few rows, or too few different values of x, for this many parameters.
  void need(const std::vector<Observation>& data, std::size_t parameters,
            std::string_view x_name) const;

  /// Warns of the observations for which the test holds, and says which rows they are.
  void warn_of(const std::vector<Observation>& data, const std::string& what,
               Callback<bool(const Observation&)> test);

  void note(std::string text) { notes_.push_back(std::move(text)); }
  void warn(std::string text) {
    if (std::ranges::find(warnings_, text) == warnings_.end()) warnings_.push_back(std::move(text));
  }

  /// Completes a fit with the warnings, and with an account of the columns and units that were
  /// taken, the rows used and skipped, and the notes. They head its document too, under `title`.
  Fit conclude(std::string_view title, Fit fit) const;

 private:
  std::optional<std::size_t> find(const std::string& given, const Headers& usual) const;
  std::size_t require(std::string_view role, const std::string& given, const Headers& usual) const;
  Column measured(std::string_view role, std::size_t index, const std::string& header_unit,
                  Dimension dimension, const std::string& unit);
  void warn_of_species();
  void warn_if_tiny(const Column& length);
  /// Nothing for an empty cell, NA, or a code for no value.
  std::optional<double> value(const Csv::Row& row, const Column& column) const;

  SurveyColumns named_;
  const Csv& csv_;
  std::string file_name_;
  std::string length_unit_;
  std::vector<std::string> columns_;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
  std::map<std::string, std::size_t> skipped_;
  std::size_t used_ = 0;
  double plus_group_ = 0;
};

}  // namespace shoal
