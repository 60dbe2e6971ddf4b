#pragma once

#include <cstdint>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "models/math.hpp"
#include "tables/columns.hpp"

namespace shoal {

/// A named value that is either a number or text, such as what tells one case from another.
struct Label {
  Label(ColumnName name, double value) : column(name), number(value) {}
  Label(ColumnName name, std::string_view value) : column(name), text(value) {}

  std::string column;
  double number = unknown;
  std::string text;
};

/// Named columns, whose names carry their units. A cell is a number, text or empty. A table is
/// built row by row, and a column appears when it is first set.
class Table {
 public:
  explicit Table(std::string name) : name_(std::move(name)) {}

  const std::string& name() const { return name_; }
  std::size_t rows() const { return rows_; }
  std::size_t width() const { return columns_.size(); }
  const std::string& header(std::size_t column) const { return columns_[column].name; }
  std::vector<std::string> headers() const;
  std::optional<std::size_t> find(ColumnName header) const;

  /// Unknown for text or an empty cell, and for a column that the table does not have.
  double number(std::size_t row, std::size_t column) const {
    const std::vector<double>& numbers = columns_[column].numbers;
    return row < numbers.size() ? numbers[row] : unknown;
  }
  double number(std::size_t row, ColumnName header) const;

  /// Empty for a number or an empty cell, and for a column that the table does not have.
  std::string_view text(std::size_t row, std::size_t column) const {
    const std::vector<std::uint32_t>& words = columns_[column].words;
    return row < words.size() ? std::string_view(words_[words[row]]) : "";
  }
  std::string_view text(std::size_t row, ColumnName header) const;

  /// Whether any cell of the column has been given text, even if that was empty.
  bool holds_text(std::size_t column) const { return !columns_[column].words.empty(); }

  Table& add_row();
  /// These write to the last row.
  Table& set(ColumnName header, double value);
  Table& set(ColumnName header, std::string_view value);
  Table& set(const Label& label) {
    return label.text.empty() ? set(label.column, label.number) : set(label.column, label.text);
  }
  Table& copy(const Table& from, std::size_t row);

  void overwrite(std::size_t row, std::size_t column, double value);

  /// A form that is exact and compact, for a run's journal.
  void pack(std::string& bytes) const;
  static Table unpack(std::string_view& bytes);

 private:
  struct Cells {
    std::string name;
    std::vector<double> numbers;
    std::vector<std::uint32_t> words;  ///< indices into words_
  };

  Cells& column_for(std::string_view header);

  std::string name_;
  std::vector<Cells> columns_;
  std::vector<std::string> words_{""};
  std::size_t rows_ = 0;
  std::size_t cursor_ =
      0;  ///< rows are set in much the same order, so the next column is tried first
};

/// What an experiment gives.
struct Results {
  struct File {
    std::string name;
    std::string text;
  };

  std::list<Table> tables;
  std::vector<File> files;  ///< such as a fitted scenario

  /// Adds the table if it is new.
  Table& operator[](std::string_view name);
  /// Null if there is none.
  const Table* find(std::string_view name) const;
  /// An empty table if there is none.
  const Table& at(std::string_view name) const;

  void append(const Results& more);

  std::string pack() const;
  static Results unpack(std::string_view bytes);
};

/// Adds rows to results, each beginning with the same labels.
class Recorder {
 public:
  explicit Recorder(Results& results, std::vector<Label> labels = {})
      : results_(&results), labels_(std::move(labels)) {}

  Table& row(std::string_view table) const;
  void append(const Table& table) const;
  /// Spares a copy, where there are no labels to add and no rows yet.
  void append(Table&& table) const;
  /// Every table and file.
  void append(Results&& results) const;
  Recorder with(Label label) const;
  /// The case's number, if it has one, goes before the name.
  void add_file(const std::string& name, std::string text) const;

 private:
  Results* results_;
  std::vector<Label> labels_;
};

/// The mean, cell by cell, of results that have the same shape. Empty cells are left out of it, and
/// text is taken from the first. The sizes and maturity of fish are weighted by their number.
class MeanResults {
 public:
  void add(const Results& results, double weight = 1);
  Results& mean() { return mean_; }

 private:
  static bool is_mean_of_fish(std::string_view header);

  Results mean_;
  std::vector<double> weights_;
};

}  // namespace shoal
