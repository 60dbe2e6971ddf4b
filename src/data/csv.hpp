#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/dates.hpp"
#include "data/headers.hpp"
#include "data/numbers.hpp"
#include "data/units.hpp"

namespace shoal {

struct CsvLayout;

/// A table as people save one: in any common encoding, with any common separator and decimal mark,
/// and with titles, blank rows and totals around the data.
class Csv {
 public:
  struct Row {
    int line = 0;
    std::vector<std::string> cells;  ///< one for each header
  };

  /// A cell that may stand for a range of values.
  struct Class {
    double value = 0;       ///< the middle of a bin such as `100-109`
    bool has_plus = false;  ///< as `7+` has
  };

  /// What is known of a table that was put together from a stock assessment's own format.
  struct Origin {
    bool is_assessment = false;  ///< bare numbers are then thousands by custom, and weights kg
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
  };

  /// `decimal` settles what the file leaves ambiguous. All faults are InputErrors that name the
  /// row, the column and the cause.
  Csv(std::string_view bytes, const std::string& name, std::optional<Decimal> decimal = {});
  Csv(CsvLayout layout, std::string name, std::optional<Decimal> decimal);
  /// The file may also be an .xlsx workbook, or the index or folder of a stock's Lowestoft files.
  static Csv read(const std::string& path, std::optional<Decimal> decimal = {},
                  const std::string& sheet = "");

  const std::string& name() const { return name_; }
  const Origin& origin() const { return origin_; }
  const std::vector<std::string>& headers() const { return headers_; }
  const std::vector<Row>& rows() const { return rows_; }
  /// The lines of totals and notes that were passed over below the header.
  const std::vector<int>& ignored_lines() const { return ignored_lines_; }

  /// Letter case, spacing, punctuation and a unit in the header make no difference.
  std::optional<std::size_t> find(std::string_view header) const;
  std::size_t column(std::string_view header) const;
  /// The first of these that the file has.
  std::optional<std::size_t> find_any(const std::vector<std::string_view>& headers) const;

  /// The unit that a header ends in, as written: `length_in`, `TL (mm)`. Empty if none.
  std::string unit(std::size_t column) const;

  /// Nothing for an empty cell or NA. `25%` is 0.25, unless the header is in percent too.
  std::optional<double> number(const Row& row, std::size_t column) const;
  /// The same, where the cell may also be `7+`, `100-109` or `25%`, which is 25.
  std::optional<Class> class_of(const Row& row, std::size_t column) const;
  /// A cell's text, with a number put in plain form.
  std::string plain_text(const Row& row, std::size_t column) const;
  std::vector<Date> dates(std::size_t column) const;

  /// Drops the rows that fail a test such as `sex=F`, `lake!=Mill` or `age>=2`.
  void keep_where(std::string_view condition);

  /// Drops the rows that do not have this text in the column, whatever its letter case.
  void keep_label(std::size_t column, std::string_view label);
  template <class Test>
  void keep_rows(const Test& test) {
    std::erase_if(rows_, [&](const Row& row) { return !test(row); });
  }
  /// Returns its header, as the file has it.
  std::string drop_column(std::string_view header);

  /// Turns columns headed `Age 1`, `Age 2` and so on into a row for each, with the columns `age`
  /// and `values`. Does nothing to a table that has a column of ages, or has no such headers.
  void gather_ages(const std::string& values);
  /// The same for headers that are ages, years or, beside a column of ages, lengths. If the table
  /// has the column `values` already, or lengths both ways, the cells are taken for the `catch`.
  void gather_classes(const std::string& values);

  [[noreturn]] void refuse(const Row& row, std::size_t column, const std::string& cause) const;

  /// A header's name, and the unit that it ends in.
  static std::pair<std::string_view, std::string_view> name_and_unit(std::string_view header);
  static bool is_missing(std::string_view cell);
  /// -9, -99, -999 and so on, which loggers and survey databases write for no value.
  static bool is_missing_code(double value);

 private:
  void infer_decimal(char separator);
  void gather(const std::vector<std::size_t>& wide, const std::string& key,
              const std::string& values);
  /// A cell such as `7+` or `25%`.
  std::optional<Class> marked_number(const Row& row, std::size_t column) const;
  std::optional<double> try_number(const Row& row, std::size_t column) const;

  std::string name_;
  Origin origin_;
  std::vector<std::string> headers_;
  std::vector<Row> rows_;
  std::vector<int> ignored_lines_;
  std::vector<std::optional<Decimal>> decimals_;  ///< by column; nothing where it cannot be told
};

/// The age, length or year in a header such as `Age 3`, `age_3`, `Age 6 and older`, `X2021` or `2`,
/// as a cell would give it: `3` or `6+`. Empty if it has none.
std::string class_in_header(const std::string& header);

}  // namespace shoal
