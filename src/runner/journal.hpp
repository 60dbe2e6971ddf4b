#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <vector>

#include "runner/file.hpp"
#include "tables/table.hpp"

namespace shoal {

/// The finished jobs of one scenario, on disk. Each process appends to a file of its own, and each
/// record carries a checksum, so whatever stops a run can spoil only the record that it was
/// writing.
class Journal {
 public:
  explicit Journal(std::size_t jobs) : places_(jobs) {}

  /// Takes in a file's sound records.
  void read(const fs::path& path);

  /// The same, for the file that `add` will write to; its torn end is cut off. False if another
  /// process has it.
  bool open(const fs::path& path);

  bool has(std::size_t job) const { return places_[job].file > 0; }
  std::size_t failed_rows() const { return failed_rows_; }

  /// These two may be called from any thread, but not at the same time as each other.
  void add(std::size_t job, const Results& results);
  Results results(std::size_t job) const;

  void sync() { files_.back().sync(); }

 private:
  struct Place {
    std::uint64_t offset : 44 = 0;
    std::uint64_t file : 20 = 0;  ///< from 1
  };

  std::uint64_t scan();

  std::vector<File> files_;
  std::vector<Place> places_;
  std::size_t failed_rows_ = 0;
  std::uint64_t end_ = 0;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
};

}  // namespace shoal
