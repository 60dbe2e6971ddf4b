#include <fmt/format.h>

#include "output/display.hpp"
#include "shoal/report.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::size_t checked_column(const Table& table, std::string_view name) {
  const std::optional<std::size_t> column = table.find(name);
  if (!column)
    throw std::out_of_range(fmt::format("{} has no column \"{}\"; {}", table.name(), name,
                                        suggest(name, table.headers())));
  return *column;
}

std::size_t checked_row(const Table& table, std::size_t row) {
  if (row >= table.rows())
    throw std::out_of_range(
        fmt::format("{} has {} rows, so no row {}", table.name(), table.rows(), row));
  return row;
}

}  // namespace

ResultTable::ResultTable(std::shared_ptr<const Table> table, NodePtr scenario)
    : table_(std::move(table)), scenario_(std::move(scenario)) {}

std::vector<std::string> ResultTable::columns() const { return table_->headers(); }

std::size_t ResultTable::rows() const { return table_->rows(); }

double ResultTable::number(std::size_t row, std::string_view column) const {
  const std::size_t index = checked_column(*table_, column);
  return table_->number(checked_row(*table_, row), index);
}

std::string ResultTable::text(std::size_t row, std::string_view column) const {
  const std::size_t index = checked_column(*table_, column);
  return std::string(table_->text(checked_row(*table_, row), index));
}

bool ResultTable::is_text(std::string_view column) const {
  return table_->holds_text(checked_column(*table_, column));
}

std::vector<double> ResultTable::numbers(std::string_view column) const {
  const std::size_t index = checked_column(*table_, column);
  std::vector<double> all(rows());
  for (std::size_t row = 0; row < all.size(); ++row) all[row] = table_->number(row, index);
  return all;
}

std::vector<std::string> ResultTable::texts(std::string_view column) const {
  const std::size_t index = checked_column(*table_, column);
  std::vector<std::string> all(rows());
  for (std::size_t row = 0; row < all.size(); ++row) {
    const double value = table_->number(row, index);
    all[row] = std::isnan(value) ? std::string(table_->text(row, index)) : exact(value);
  }
  return all;
}

std::string ResultTable::unit(std::string_view column) const {
  checked_column(*table_, column);
  if (const Column* declared = find_column(column)) return std::string(declared->unit.shown);
  return scenario_ ? Display{.document = scenario_}.stored_unit(column) : "";
}

}  // namespace shoal
