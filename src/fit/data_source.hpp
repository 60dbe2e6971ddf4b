#pragma once

/// The file that a fit reads, and the rows of it that are chosen.

#include "fit/fit.hpp"

namespace shoal {

struct DataSource {
  std::string file;
  std::string sheet;
  std::optional<Decimal> decimal;
  std::vector<std::string> where;
  std::vector<std::string> unused;
  std::string by;  ///< a column, each of whose values is taken apart; its key is the caller's

  /// `wide_values` and `named_columns` are as in FitKind.
  FitData read(std::string_view wide_values = "",
               const std::vector<std::string>& named_columns = {}) const;

  /// The values of `by`, in order, each in one spelling whatever its case.
  std::vector<std::string> group_names(const Csv& csv, std::size_t most) const;
  /// It is that of `by`, unless the tables of results have a column of that name for another use.
  /// `also_used` are the columns that the caller has beyond those of the fits.
  std::string group_column(std::span<const Column> also_used = {}) const;
};

DataSource declare_data_source(Keys& keys, Keys::Name file_key);

}  // namespace shoal
