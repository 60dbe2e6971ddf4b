#pragma once

/// An energy budget's inputs, which list some days and leave the rest to be filled in.

#include "document/keys.hpp"

namespace shoal {

/// The days of a run, counted from 1.
struct RunDays {
  int first = 1;
  int count = 0;

  int last() const { return first + count - 1; }
};

/// A number; a number for each of several names; a list with one for each day from day 1; or rows,
/// each with a `day` and a number for each name.
class ByDay {
 public:
  ByDay(const Keys& keys, Keys::Name name, const Measure& measure);

  const std::vector<std::string>& names() const { return names_; }
  /// Empty if the values hold on every day.
  const std::vector<int>& days() const { return days_; }
  const std::vector<double>& listed(std::size_t column) const { return columns_[column]; }

  /// A value for each day of the run, by straight lines. Refuses a run that the rows do not span.
  std::vector<double> interpolated(std::size_t column, const RunDays& run) const;

  [[noreturn]] void refuse(std::string_view fault, std::string_view hint = "") const {
    keys_->refuse(name_, fault, hint);
  }

 private:
  void add_row(const Node& row, const Measure& measure);

  const Keys* keys_;
  Keys::Name name_;
  std::vector<std::string> names_;
  std::vector<int> days_;
  std::vector<std::vector<double>> columns_;
};

}  // namespace shoal
