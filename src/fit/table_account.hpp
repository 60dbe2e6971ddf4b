#pragma once

#include "fit/column_profile.hpp"
#include "fit/fit.hpp"
#include "shoal/error.hpp"

namespace shoal {

/// The table could mean several things, and only the user can say which.
struct Question : InputError {
  using InputError::InputError;
};

/// What a fit took each column of its table for, which rows it left out, and what it has to say of
/// them. Every column ends up either taken or listed as unused.
class TableAccount {
 public:
  /// What a column may be for.
  struct Role {
    std::string_view flag;
    std::string_view noun;  ///< such as "the age"
    Headers usual;          ///< whole headers, the likeliest first
    Words words;            ///< failing those, words that a header may have
    Words unless;           ///< and words that it may not
  };

  /// One answer to a question.
  struct Answer {
    std::string flag;
    std::string meaning;
  };

  /// What the warning of several species, or several waters, says of them.
  static constexpr std::string_view pooling_words = "are fitted as one";

  /// The data must outlive it.
  explicit TableAccount(const FitData& data);

  const Csv& csv() const { return data_.csv; }
  const ColumnProfile& column(std::size_t index) const { return data_.profiles()[index]; }
  /// Null if no header is given.
  const ColumnProfile* named(const std::string& header) const;

  /// The column that is named, or else the one that fits the role. Null if none does.
  const ColumnProfile* find(const Role& role, const std::string& header) const;
  /// The unused columns whose headers have the role's words.
  std::vector<const ColumnProfile*> candidates(const Role& role) const;

  /// `use` is such as "age", and `remark` follows the column's name.
  void take(const ColumnProfile& column, std::string_view use, std::string_view remark = "");
  std::vector<const ColumnProfile*> unused() const;
  /// Whether no two rows of one lake, year or other group agree in all these columns.
  bool has_one_row_for_each(std::vector<const ColumnProfile*> columns) const;

  /// Such as `--catch 'No. sampled'`.
  static std::string flag(std::string_view name, const ColumnProfile& column);
  static std::string name_of(const ColumnProfile& column);
  [[noreturn]] void ask(const std::string& question, const std::vector<Answer>& answers) const;

  /// Such as "597 parties, with 1,090 anglers".
  void set_rows(std::string words) { rows_ = std::move(words); }
  void skip(const std::string& reason, std::size_t rows = 1) { skipped_[reason] += rows; }
  void note(std::string text) { notes_.push_back(std::move(text)); }
  void warn(std::string text);

  /// Completes a fit with this account, which heads its document too. A fit with an impossible
  /// value becomes a failure.
  Fit conclude(std::string_view title, std::size_t rows_used, Fit fit);

 private:
  void warn_of_pooling();

  const FitData& data_;
  std::vector<bool> is_taken_;
  std::string rows_;
  std::vector<std::string> columns_;
  std::map<std::string, std::size_t> skipped_;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace shoal
