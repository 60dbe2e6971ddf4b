#pragma once

/// A table with a row for each lake, of whatever differs from lake to lake.

#include "advice/study.hpp"

namespace shoal {

class LakeTable {
 public:
  /// `by` heads its column of names, unless that is its first.
  LakeTable(const std::string& file, const std::string& by);

  /// Lays a lake's row over the question. An empty cell leaves it as it is.
  void apply(const std::string& lake, AdviceQuestion& question) const;

  /// Of columns that are not used, and rows that are of none of these lakes.
  std::vector<std::string> warnings(const std::vector<std::string>& lakes) const;

  /// That of its first row; empty if it has none.
  std::string first_species() const;

 private:
  /// With the header's unit, if it has one; null if it is empty.
  NodePtr cell(const Csv::Row& row, std::string_view role) const;

  Csv csv_;
  std::size_t names_;
};

/// Of an exploitation rate that comes without one.
inline constexpr double usual_exploitation_sd = 0.05;

}  // namespace shoal
