#pragma once

#include <map>
#include <optional>
#include <vector>

#include "runner/checksum.hpp"
#include "runner/file.hpp"

namespace shoal {

/// A folder of results. Shoal's own records are in `.shoal` within it: a lock, a manifest of the
/// files that it wrote, and unfinished work.
///
/// Files are staged, then moved into place together. Only a file that is still as Shoal wrote it is
/// ever replaced or removed.
class Folder {
 public:
  enum class Access { sole, shared_with_shards };

  /// Makes the folder if need be. Refuses one that another run is using.
  Folder(fs::path path, Access access);
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  const fs::path& path() const { return path_; }
  fs::path records() const { return path_ / ".shoal"; }

  bool has_results() const { return !manifest_.empty(); }
  /// Whether the file is there, as Shoal wrote it.
  bool is_intact(const std::string& name) const;
  bool is_all_intact() const;
  /// How many rows failed in the results that are there.
  std::size_t failed_rows() const { return failed_rows_; }

  /// Refuses if somebody else's file has this name.
  void check_free(const std::string& name) const;

  /// Moves the files that Shoal wrote into a new folder within this one, and returns its path.
  fs::path set_aside(const std::string& name);

  /// Adds to a file that is being staged.
  void stage(const std::string& name, std::string_view bytes);
  void discard_staged();

  /// Moves the staged files into place, and removes those of earlier results. Returns their names.
  std::vector<std::string> publish(std::size_t failed_rows = 0);

 private:
  struct Staged {
    File file;
    RunningChecksum checksum;
  };

  void write_manifest(const std::multimap<std::string, std::uint64_t>& entries) const;

  fs::path path_;
  std::optional<File> lock_;
  /// A name has two checksums while its file is being replaced.
  std::multimap<std::string, std::uint64_t> manifest_;
  std::size_t failed_rows_ = 0;
  std::map<std::string, Staged> staged_;
};

}  // namespace shoal
