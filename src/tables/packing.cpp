/// Tables as bytes, in this machine's byte order.

#include <cstring>
#include <stdexcept>

#include "tables/table.hpp"

namespace shoal {
namespace {

void put(std::string& bytes, std::uint64_t count) {
  bytes.append(reinterpret_cast<const char*>(&count), sizeof count);
}

template <class Sequence>
void put_all(std::string& bytes, const Sequence& items) {
  put(bytes, items.size());
  if (!items.empty())
    bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof items[0]);
}

void take_bytes(std::string_view& bytes, void* to, std::size_t size) {
  if (size > bytes.size()) throw std::runtime_error("stored results are cut short");
  if (size > 0) std::memcpy(to, bytes.data(), size);
  bytes.remove_prefix(size);
}

std::size_t take(std::string_view& bytes) {
  std::uint64_t count = 0;
  take_bytes(bytes, &count, sizeof count);
  return count;
}

template <class Sequence>
Sequence take_all(std::string_view& bytes) {
  Sequence items(std::min(take(bytes), bytes.size()), {});
  take_bytes(bytes, items.data(), items.size() * sizeof items[0]);
  return items;
}

}  // namespace

void Table::pack(std::string& bytes) const {
  put_all(bytes, name_);
  put(bytes, rows_);
  put(bytes, words_.size());
  for (const std::string& word : words_) put_all(bytes, word);
  put(bytes, columns_.size());
  for (const Cells& column : columns_) {
    put_all(bytes, column.name);
    put_all(bytes, column.numbers);
    put_all(bytes, column.words);
  }
}

Table Table::unpack(std::string_view& bytes) {
  Table table(take_all<std::string>(bytes));
  table.rows_ = take(bytes);
  table.words_.clear();
  for (std::size_t left = take(bytes); left > 0; --left)
    table.words_.push_back(take_all<std::string>(bytes));
  for (std::size_t left = take(bytes); left > 0; --left) {
    table.columns_.push_back({take_all<std::string>(bytes), take_all<std::vector<double>>(bytes),
                              take_all<std::vector<std::uint32_t>>(bytes)});
  }
  return table;
}

std::string Results::pack() const {
  std::string bytes;
  put(bytes, tables.size());
  for (const Table& table : tables) table.pack(bytes);
  put(bytes, files.size());
  for (const File& file : files) {
    put_all(bytes, file.name);
    put_all(bytes, file.text);
  }
  return bytes;
}

Results Results::unpack(std::string_view bytes) {
  Results results;
  for (std::size_t left = take(bytes); left > 0; --left)
    results.tables.push_back(Table::unpack(bytes));
  for (std::size_t left = take(bytes); left > 0; --left)
    results.files.push_back({take_all<std::string>(bytes), take_all<std::string>(bytes)});
  return results;
}

}  // namespace shoal
