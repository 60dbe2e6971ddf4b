#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace shoal {

namespace fs = std::filesystem;

/// An open file. Every failure is a std::system_error that names it; none is passed over.
class File {
 public:
  enum class Mode { read, update, replace };

  File(fs::path path, Mode mode);
  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  std::uint64_t size() const;
  /// Fewer bytes at the file's end.
  std::string read(std::uint64_t offset, std::size_t count) const;
  void append(std::string_view bytes);
  void truncate(std::uint64_t size);
  void sync();

  /// False if another process holds a lock that rules this one out. It ends with the process.
  bool try_lock(bool exclusive);

 private:
  [[noreturn]] void fail(std::string_view doing) const;

  fs::path path_;
  int descriptor_ = -1;
};

/// The file appears whole or not at all.
void write_whole(const fs::path& path, std::string_view bytes);

std::string read_whole(const fs::path& path);

}  // namespace shoal
