#pragma once

/// All that depends on the operating system. posix.cpp and windows.cpp each define it.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace shoal {

namespace fs = std::filesystem;

/// An open file. Every failure is a std::system_error that names it; none is passed over.
class File {
 public:
  enum class Mode { read, update, replace };
  enum class Lock { taken, held_by_another, unsupported };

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

  /// The lock ends with the process. Some network disks, such as Lustre with `noflock`, have none.
  Lock try_lock(bool exclusive);

 private:
  [[noreturn]] void fail(std::string_view doing) const;

  fs::path path_;
  std::intptr_t handle_ = -1;
};

/// Makes the renamings within a folder outlast a power cut.
void sync_folder(const fs::path& folder);

/// From now on, a file that grows past the user's limit is a failed write like any other.
void survive_file_size_limit();

fs::path program_path();

bool stderr_is_terminal();

/// Unlike the C library's functions, this may be called while a signal is handled.
void write_to_stderr(std::string_view text);

/// Whether a POSIX shell ran the script, and it succeeded.
bool run_shell_script(const std::string& script);

/// Whether a program to open the address was started.
bool open_in_browser(const std::string& address);

/// The cores' worth of time that Linux's control groups allow this process, as in a container.
/// Nothing if there is no limit. `root` holds `proc` and `sys`.
std::optional<double> cpu_quota(const fs::path& root = "/");

}  // namespace shoal
