#include <fmt/core.h>

#include "document/load.hpp"
#include "experiments/plan.hpp"
#include "shoal/shoal.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::size_t checked_column(const Table& table, std::size_t row, std::string_view name) {
  const std::optional<std::size_t> column = table.find(name);
  if (!column)
    throw std::out_of_range(fmt::format("{} has no column \"{}\"; {}", table.name(), name,
                                        suggest(name, table.headers())));
  if (row >= table.rows())
    throw std::out_of_range(
        fmt::format("{} has {} rows, so no row {}", table.name(), table.rows(), row));
  return *column;
}

}  // namespace

ResultTable::ResultTable(std::shared_ptr<const Table> table) : table_(std::move(table)) {}

std::vector<std::string> ResultTable::columns() const { return table_->headers(); }

std::size_t ResultTable::rows() const { return table_->rows(); }

double ResultTable::number(std::size_t row, std::string_view column) const {
  return table_->number(row, checked_column(*table_, row, column));
}

std::string ResultTable::text(std::size_t row, std::string_view column) const {
  return std::string(table_->text(row, checked_column(*table_, row, column)));
}

Study::Study(std::shared_ptr<const Node> document) : document_(std::move(document)) {}

Study Study::load(const std::string& path) { return Study(Plan::load(path)); }

Study& Study::set(const std::string& path, const std::string& value) {
  document_ = apply_setting(document_, path + "=" + value, full_schema());
  return *this;
}

Study& Study::set(const std::string& path, double value) { return set(path, exact(value)); }

std::map<std::string, ResultTable> Study::run(int threads) const {
  if (threads < 0) throw InputError("the number of threads cannot be negative");
  Results results;
  with_threads(threads, [&] { results = Plan(document_).run(); });
  std::map<std::string, ResultTable> tables;
  for (Table& table : results.tables) {
    const auto shared = std::make_shared<const Table>(std::move(table));
    tables.emplace(shared->name(), ResultTable(shared));
  }
  return tables;
}

}  // namespace shoal
