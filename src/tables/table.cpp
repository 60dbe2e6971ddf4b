#include "tables/table.hpp"

#include "support/text.hpp"

namespace shoal {

std::vector<std::string> Table::headers() const {
  std::vector<std::string> names;
  names.reserve(columns_.size());
  for (const Cells& column : columns_) names.push_back(column.name);
  return names;
}

std::optional<std::size_t> Table::find(ColumnName header) const {
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (columns_[column].name == header) return column;
  }
  return std::nullopt;
}

double Table::number(std::size_t row, ColumnName header) const {
  const std::optional<std::size_t> column = find(header);
  return column ? number(row, *column) : unknown;
}

std::string_view Table::text(std::size_t row, ColumnName header) const {
  const std::optional<std::size_t> column = find(header);
  return column ? text(row, *column) : "";
}

Table& Table::add_row() {
  ++rows_;
  cursor_ = 0;
  return *this;
}

Table::Cells& Table::column_for(std::string_view header) {
  if (cursor_ == columns_.size() || columns_[cursor_].name != header) {
    const std::optional<std::size_t> found = find(header);
    if (!found)
      columns_.insert(columns_.begin() + static_cast<std::ptrdiff_t>(cursor_),
                      {std::string(header)});
    // A cell that is set again does not move the place where new columns go.
    if (found && *found < cursor_) return columns_[*found];
    cursor_ = found.value_or(cursor_);
  }
  return columns_[cursor_++];
}

Table& Table::set(ColumnName header, double value) {
  std::vector<double>& numbers = column_for(header).numbers;
  if (numbers.size() + 1 != rows_) numbers.resize(rows_ - 1, unknown);
  numbers.push_back(std::isfinite(value) ? value : unknown);
  return *this;
}

Table& Table::set(ColumnName header, std::string_view value) {
  // Most text is a name that has just been seen. The rest is not worth a search.
  constexpr std::size_t recent = 64;
  std::size_t word = value.empty() ? 0 : words_.size();
  for (std::size_t each = words_.size() - std::min(recent, words_.size()); each < word; ++each) {
    if (words_[each] == value) word = each;
  }
  if (word == words_.size()) words_.emplace_back(value);
  std::vector<std::uint32_t>& words = column_for(header).words;
  words.resize(rows_);
  words.back() = static_cast<std::uint32_t>(word);
  return *this;
}

Table& Table::copy(const Table& from, std::size_t row) {
  for (std::size_t column = 0; column < from.width(); ++column) {
    if (!from.holds_text(column) || !std::isnan(from.number(row, column))) {
      set(from.header(column), from.number(row, column));
    } else {
      set(from.header(column), from.text(row, column));
    }
  }
  return *this;
}

void Table::overwrite(std::size_t row, std::size_t column, double value) {
  columns_[column].numbers.resize(rows_, unknown);
  columns_[column].numbers[row] = value;
}

Table& Results::operator[](std::string_view name) {
  const auto found = std::ranges::find(tables, name, &Table::name);
  return found != tables.end() ? *found : tables.emplace_back(std::string(name));
}

const Table* Results::find(std::string_view name) const {
  const auto found = std::ranges::find(tables, name, &Table::name);
  return found != tables.end() ? &*found : nullptr;
}

const Table& Results::at(std::string_view name) const {
  static const Table none("");
  const Table* table = find(name);
  return table != nullptr ? *table : none;
}

void Results::append(const Results& more) {
  for (const Table& table : more.tables) Recorder(*this).append(table);
  files.insert(files.end(), more.files.begin(), more.files.end());
}

Table& Recorder::row(std::string_view table) const {
  Table& rows = (*results_)[table].add_row();
  for (const Label& label : labels_) rows.set(label);
  return rows;
}

void Recorder::append(const Table& table) const {
  for (std::size_t each = 0; each < table.rows(); ++each) row(table.name()).copy(table, each);
}

void Recorder::append(Table&& table) const {
  if (labels_.empty() && results_->find(table.name()) == nullptr) {
    results_->tables.push_back(std::move(table));
  } else {
    append(table);
  }
}

void Recorder::append(Results&& results) const {
  for (Table& table : results.tables) append(std::move(table));
  for (Results::File& file : results.files) add_file(file.name, std::move(file.text));
}

Recorder Recorder::with(Label label) const {
  Recorder longer = *this;
  longer.labels_.push_back(std::move(label));
  return longer;
}

void Recorder::add_file(const std::string& name, std::string text) const {
  const bool numbered = !labels_.empty() && labels_.front().column == "case";
  results_->files.push_back(
      {numbered ? "case-" + exact(labels_.front().number) + "-" + name : name, std::move(text)});
}

bool MeanResults::is_mean_of_fish(std::string_view header) {
  return header == column::weight_g.name || header == column::length_mm.name ||
         header == column::mature.name;
}

void MeanResults::add(const Results& results, double weight) {
  if (mean_.tables.empty()) mean_ = results;
  std::size_t cell = 0;
  for (Table& mean : mean_.tables) {
    const Table& table = results.at(mean.name());
    weights_.resize(std::max(weights_.size(), cell + mean.width() * mean.rows()));
    for (std::size_t column = 0; column < mean.width(); ++column, cell += mean.rows()) {
      const std::optional<std::size_t> source = table.find(mean.header(column));
      const std::optional<std::size_t> fish =
          is_mean_of_fish(mean.header(column)) ? table.find(column::number) : std::nullopt;
      for (std::size_t row = 0; source && row < mean.rows(); ++row) {
        const double value = table.number(row, *source);
        if (std::isnan(value)) continue;
        double& total = weights_[cell + row];
        const double so_far = total > 0 ? mean.number(row, column) : value;
        const double own = fish ? weight * std::fmax(table.number(row, *fish), tiny) : weight;
        total += own;
        // This form leaves a constant, such as an age or a year, exactly as it is.
        mean.overwrite(row, column, so_far + (value - so_far) * own / total);
      }
    }
  }
}

}  // namespace shoal
