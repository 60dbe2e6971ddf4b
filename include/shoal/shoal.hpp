#pragma once

/// Shoal as a library: load a scenario, set values, run it, read the tables.
/// What this header and error.hpp declare keeps working in every later release.

#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "shoal/error.hpp"

namespace shoal {

class Table;
struct Node;

std::string_view version();

/// One of the tables that `shoal run` writes as CSV. A row or a column that it does not have throws
/// std::out_of_range.
class ResultTable {
 public:
  std::vector<std::string> columns() const;
  std::size_t rows() const;

  /// NaN for an empty cell, or for text.
  double number(std::size_t row, std::string_view column) const;
  /// Empty for an empty cell, or for a number.
  std::string text(std::size_t row, std::string_view column) const;

 private:
  friend class Study;
  explicit ResultTable(std::shared_ptr<const Table> table);

  std::shared_ptr<const Table> table_;
};

/// A scenario file, with its experiment. Copies are cheap and independent. Bad input throws
/// InputError.
class Study {
 public:
  static Study load(const std::string& path);

  /// As `--set PATH=VALUE` does. The value is checked when the study is run.
  Study& set(const std::string& path, const std::string& value);
  Study& set(const std::string& path, double value);

  /// The tables by name, such as "summary" and "years". It writes no files. A case that fails is a
  /// row of the summary whose `status` is "failed". 0 threads is all the cores.
  std::map<std::string, ResultTable> run(int threads = 0) const;

 private:
  explicit Study(std::shared_ptr<const Node> document);

  std::shared_ptr<const Node> document_;
};

}  // namespace shoal
