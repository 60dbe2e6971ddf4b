#pragma once

#include <algorithm>
#include <map>

#include "data/csv.hpp"
#include "fit/regression.hpp"
#include "shoal/error.hpp"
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
  std::string sheet;
  std::string mature;
  std::string age_unit;
  std::string by;
  std::string method;
  std::string key;  ///< whether to apply an age-length key: `yes`, `no`, or else as the data need
  std::optional<double> key_width;  ///< this and the lengths below are in the unit of the file's
  std::optional<double> birth_length;
  std::optional<double> linf;
  std::optional<double> k;
  std::optional<double> t0;
  std::optional<double> fishing_rate;
  std::string number;  ///< the column of a stock's numbers
  std::optional<int> until;
  std::optional<int> bag;  ///< in force during a creel survey
  std::string physiology;  ///< this and the next three are as a scenario writes them
  std::string temperature;
  std::string prey_energy;
  std::string energy_density;
  std::optional<double> unfished_feeding;  ///< percent of today's feeding level
  std::vector<std::string> flags;  ///< those that were given, of the ones that only some fits use
};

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

  /// Warns of any flag that is not among those `used`.
  Survey(FitOptions options, std::initializer_list<std::string_view> used);

  const FitOptions& options() const { return options_; }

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

  /// The columns and units that were taken, the rows used and skipped, and the notes.
  std::vector<std::string> account() const;
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::optional<std::size_t> find(const std::string& given, const Headers& usual) const;
  std::size_t require(std::string_view role, const std::string& given, const Headers& usual) const;
  Column measured(std::string_view role, std::size_t index, const std::string& header_unit,
                  Dimension dimension, const std::string& unit);
  void warn_of_species();
  void warn_if_tiny(const Column& length);
  /// Nothing for an empty cell, NA, or a code for no value.
  std::optional<double> value(const Csv::Row& row, const Column& column) const;

  FitOptions options_;
  Csv csv_;
  std::vector<std::string> columns_;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
  std::map<std::string, std::size_t> skipped_;
  std::size_t used_ = 0;
  double plus_group_ = 0;
};

}  // namespace shoal
