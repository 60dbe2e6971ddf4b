/// Linux and macOS.

#ifndef _WIN32

#include <fcntl.h>
#include <spawn.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>
#include <vector>

#include "system/system.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#include <mach-o/dyld.h>
#define environ (*_NSGetEnviron())
#endif

namespace shoal {
namespace {

/// The new process, if it started. `words` begins with the name that the program is called by.
std::optional<pid_t> start_program(const char* program, std::vector<std::string> words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  if (posix_spawnp(&child, program, nullptr, nullptr, arguments.data(), environ) != 0)
    return std::nullopt;
  return child;
}

}  // namespace

File::File(fs::path path, Mode mode) : path_(std::move(path)) {
  const int access = mode == Mode::read
                         ? O_RDONLY
                         : O_RDWR | O_CREAT | O_APPEND | (mode == Mode::replace ? O_TRUNC : 0);
  handle_ = open(path_.c_str(), access | O_CLOEXEC, 0666);
  if (handle_ < 0) fail("open");
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)), handle_(std::exchange(other.handle_, -1)) {}

File::~File() {
  if (handle_ >= 0) close(handle_);
}

void File::fail(std::string_view doing) const {
  const int error = errno;
  throw std::system_error(error, std::generic_category(),
                          "cannot " + std::string(doing) + " " + path_.string());
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(handle_, &status) != 0) fail("measure");
  return status.st_size;
}

std::string File::read(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  std::size_t done = 0;
  while (done < count) {
    const ssize_t more =
        pread(handle_, &bytes[done], count - done, static_cast<off_t>(offset + done));
    if (more == 0) break;
    if (more < 0 && errno != EINTR) fail("read");
    done += std::max<ssize_t>(more, 0);
  }
  bytes.resize(done);
  return bytes;
}

void File::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(handle_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail("write");
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void File::truncate(std::uint64_t size) {
  if (ftruncate(handle_, static_cast<off_t>(size)) != 0) fail("shorten");
}

void File::sync() {
  if (fsync(handle_) != 0 && errno != EINVAL) fail("write");
}

File::Lock File::try_lock(bool exclusive) {
  if (flock(handle_, (exclusive ? LOCK_EX : LOCK_SH) | LOCK_NB) == 0) return Lock::taken;
  if (errno == EWOULDBLOCK) return Lock::held_by_another;
  if (errno != ENOSYS && errno != EOPNOTSUPP && errno != ENOLCK && errno != EINVAL) fail("lock");
  return Lock::unsupported;
}

void sync_folder(const fs::path& folder) {
  // A folder that may be written to and not read cannot be opened, and so cannot be synced.
  if (access(folder.c_str(), R_OK) == 0) File(folder, File::Mode::read).sync();
}

void survive_file_size_limit() { std::signal(SIGXFSZ, SIG_IGN); }

fs::path program_path() {
#ifdef __APPLE__
  std::uint32_t size = 0;
  _NSGetExecutablePath(nullptr, &size);
  std::string path(size, '\0');
  _NSGetExecutablePath(path.data(), &size);
  return fs::canonical(path.c_str());
#else
  return fs::read_symlink("/proc/self/exe");
#endif
}

bool stderr_is_terminal() { return isatty(STDERR_FILENO) != 0; }

void write_to_stderr(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

bool run_shell_script(const std::string& script) {
  const std::optional<pid_t> child = start_program("/bin/sh", {"sh", "-c", script});
  int status = 0;
  return child && waitpid(*child, &status, 0) == *child && status == 0;
}

bool open_in_browser(const std::string& address) {
#ifdef __APPLE__
  const char* opener = "open";
#else
  const char* opener = "xdg-open";
#endif
  return start_program(opener, {opener, address}).has_value();
}

}  // namespace shoal

#endif
