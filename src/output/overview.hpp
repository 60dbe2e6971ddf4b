#pragma once

#include <map>

#include "tables/table.hpp"

namespace shoal {

/// As much of a run's results as a person will look at. Its size does not grow with the run's.
class Overview {
 public:
  struct Axis {
    std::string path;
    std::size_t size = 0;
  };

  Overview(std::string title, std::string type, std::vector<Axis> axes);

  /// Takes the pieces of the results, in order.
  void add(const Results& piece);

  const std::string& title() const { return title_; }
  const std::string& type() const { return type_; }
  /// The varied keys that have more than one value.
  const std::vector<Axis>& axes() const { return varied_; }
  std::size_t cases() const { return cases_; }

  /// Of a big sweep, the summary has an even sub-grid of the cases, and other tables only a few.
  const Table& operator[](std::string_view name) const { return kept_.at(name); }
  const Results& tables() const { return kept_; }
  std::size_t full_rows(const std::string& table) const { return full_rows_.at(table); }

  /// The summary's row with the greatest yield, of all the cases; it has no rows if none has any.
  const Table& best() const { return best_; }
  std::size_t failed_rows() const { return failed_rows_; }
  const std::vector<std::string>& first_failures() const { return first_failures_; }

 private:
  bool keeps(std::size_t index, bool is_summary) const;
  void note_summary(const Table& summary);

  std::string title_;
  std::string type_;
  std::vector<Axis> axes_;
  std::vector<Axis> varied_;
  std::vector<std::vector<bool>> kept_values_;
  std::size_t cases_ = 1;
  Results kept_;
  std::map<std::string, std::size_t> full_rows_;
  Table best_{"best"};
  std::size_t failed_rows_ = 0;
  std::vector<std::string> first_failures_;
};

}  // namespace shoal
