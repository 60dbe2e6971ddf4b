#include "fit/table_account.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shoal {
namespace {

/// Why the value cannot be an estimate; empty if it can.
std::string impossibility_of(const FittedValue& fitted) {
  const auto [value, error] = fitted.estimate;
  if (!std::isfinite(value)) return fmt::format("the data give no value of {}", fitted.name);
  if (fitted.unit == "mm" && value <= 0)
    return fmt::format("the curve's {} would be below 0, so the data do not have its shape",
                       fitted.name);
  if (fitted.basis == "fitted" && !fitted.interval && !std::isfinite(error))
    return fmt::format("the data are too few to give {} a standard error", fitted.name);
  return "";
}

}  // namespace

TableAccount::TableAccount(const FitData& data)
    : data_(data), is_taken_(data.csv.headers().size()), skipped_(data.skipped) {}

const ColumnProfile* TableAccount::named(const std::string& header) const {
  return header.empty() ? nullptr : &column(csv().column(header));
}

std::vector<const ColumnProfile*> TableAccount::candidates(const Role& role) const {
  std::vector<const ColumnProfile*> found = unused();
  std::erase_if(found, [&](const ColumnProfile* each) {
    return !each->has_word(role.words) || each->has_word(role.unless);
  });
  return found;
}

const ColumnProfile* TableAccount::find(const Role& role, const std::string& header) const {
  if (!header.empty()) return named(header);
  if (const std::optional<std::size_t> usual = csv().find_any(role.usual)) return &column(*usual);
  std::vector<const ColumnProfile*> found = candidates(role);
  std::erase_if(found, [](const ColumnProfile* each) { return !each->holds_amounts(); });
  if (found.size() < 2) return found.empty() ? nullptr : found.front();
  std::vector<Answer> answers;
  answers.reserve(found.size());
  for (const ColumnProfile* each : found) answers.push_back({flag(role.flag, *each), ""});
  ask(fmt::format("several columns could hold {}", role.noun), answers);
}

void TableAccount::take(const ColumnProfile& column, std::string_view use,
                        std::string_view remark) {
  is_taken_[column.index()] = true;
  std::string line = fmt::format("{}: column {}{}", use, name_of(column), remark);
  if (std::ranges::count(columns_, line) == 0) columns_.push_back(std::move(line));
}

std::vector<const ColumnProfile*> TableAccount::unused() const {
  std::vector<const ColumnProfile*> columns;
  for (const ColumnProfile& each : data_.profiles()) {
    if (!is_taken_[each.index()] && !each.texts().empty()) columns.push_back(&each);
  }
  return columns;
}

bool TableAccount::has_one_row_for_each(std::vector<const ColumnProfile*> columns) const {
  const std::size_t rows = csv().rows().size();
  std::vector<const ColumnProfile*> labels;
  for (const ColumnProfile* each : unused()) {
    if (!each->varies() || !each->holds_labels() || std::ranges::count(columns, each) > 0) continue;
    labels.push_back(each);
    // Enough labels would tell any rows apart.
    if (3 * count_groups(rows, labels) > rows) labels.pop_back();
  }
  columns.insert(columns.end(), labels.begin(), labels.end());
  return count_groups(rows, columns) == rows;
}

std::string TableAccount::flag(std::string_view name, const ColumnProfile& column) {
  return fmt::format("--{} {}", name, shell_quote(excerpt(column.header())));
}

std::string TableAccount::name_of(const ColumnProfile& column) {
  return fmt::format("\"{}\"", excerpt(column.header()));
}

void TableAccount::ask(const std::string& question, const std::vector<Answer>& answers) const {
  std::size_t widest = 0;
  for (const Answer& answer : answers) widest = std::max(widest, width(answer.flag));
  std::string text = fmt::format("{}: {}. Add one of:", csv().name(), question);
  for (const auto& [words, meaning] : answers)
    text +=
        meaning.empty() ? "\n  " + words : fmt::format("\n  {:<{}}  {}", words, widest, meaning);
  throw Question(text);
}

void TableAccount::warn(std::string text) {
  if (std::ranges::count(warnings_, text) == 0) warnings_.push_back(std::move(text));
}

void TableAccount::warn_of_pooling() {
  const Words species{"species", "spp", "sp", "spec", "taxon", "scientific", "common", "latin"};
  const Words waters{"lake",   "river", "reservoir", "waterbody", "water",
                     "stream", "pond",  "stock",     "population"};
  std::set<std::string_view> warned;  // a name and a code may say the same
  for (const ColumnProfile* each : unused()) {
    const bool is_measure = each->has_unit() ||
                            each->has_word({"area", "depth", "temp", "size", "weight"}) ||
                            (each->holds_amounts() && !each->holds_whole_numbers());
    const std::string_view what =
        each->has_word(species) ? "species" : (each->has_word(waters) ? "waters or stocks" : "");
    if (what.empty() || is_measure || !each->varies() || !warned.insert(what).second) continue;
    warn(fmt::format("{} {} {} ({}); choose with --where {}, or fit each with {}",
                     each->texts().size(), what, pooling_words, excerpt(join(each->texts())),
                     shell_quote(excerpt(each->header() + "=" + each->texts().front())),
                     flag("by", *each)));
  }
}

Fit TableAccount::conclude(std::string_view title, std::size_t rows_used, Fit fit) {
  warn_of_pooling();
  for (const FittedValue& value : fit.values) {
    if (std::string why = impossibility_of(value); !why.empty()) {
      fit = {.failure = std::move(why), .tables = std::move(fit.tables)};
      break;
    }
  }
  std::vector<std::string> lines = columns_;
  std::vector<std::string> left = data_.dropped_columns;
  for (const ColumnProfile& each : data_.profiles()) {
    if (!is_taken_[each.index()] && std::ranges::count(data_.tested_columns, each.header()) == 0)
      left.push_back(each.header());
  }
  std::erase(left, "");
  if (!left.empty()) lines.push_back("columns not used for this: " + excerpt(join(left), 600));
  std::vector<std::string> reasons;
  std::size_t skipped = 0;
  for (const auto& [reason, count] : skipped_) {
    reasons.push_back(fmt::format("{} {}", count, reason));
    skipped += count;
  }
  lines.push_back(fmt::format("{} rows used, {} skipped{}", rows_used, skipped,
                              reasons.empty() ? "" : ": " + join(reasons, "; ")));
  lines.insert(lines.end(), notes_.begin(), notes_.end());
  fit.rows = rows_;
  fit.account = lines;
  fit.warnings = warnings_;
  lines.insert(lines.begin(), fmt::format("{}, fitted to {}: {}", title, data_.file_name(), rows_));
  for (const std::string& warning : warnings_) lines.push_back("warning: " + warning);
  fit.document = with_heading(fit.document ? fit.document : make_map(), std::move(lines));
  return fit;
}

}  // namespace shoal
