/// Windows. Its own file calls are used, since the C library's cannot rename a file that is open.

#ifdef _WIN32

// windows.h must come before the headers that build on it.
#include <windows.h>
//
#include <shellapi.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "system/system.hpp"

namespace shoal {
namespace {

constexpr std::size_t longest_transfer = 1U << 30U;

HANDLE as_handle(std::intptr_t handle) { return reinterpret_cast<HANDLE>(handle); }

OVERLAPPED at_offset(std::uint64_t offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32U);
  return place;
}

DWORD next_transfer(std::size_t left) {
  return static_cast<DWORD>(std::min(left, longest_transfer));
}

}  // namespace

File::File(fs::path path, Mode mode) : path_(std::move(path)) {
  const DWORD making = mode == Mode::replace ? CREATE_ALWAYS : OPEN_ALWAYS;
  handle_ = reinterpret_cast<std::intptr_t>(
      CreateFileW(path_.c_str(), mode == Mode::read ? GENERIC_READ : GENERIC_READ | GENERIC_WRITE,
                  FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                  mode == Mode::read ? OPEN_EXISTING : making, FILE_ATTRIBUTE_NORMAL, nullptr));
  if (as_handle(handle_) == INVALID_HANDLE_VALUE) fail("open");
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)), handle_(std::exchange(other.handle_, -1)) {}

File::~File() {
  if (as_handle(handle_) != INVALID_HANDLE_VALUE) CloseHandle(as_handle(handle_));
}

void File::fail(std::string_view doing) const {
  const auto error = static_cast<int>(GetLastError());
  throw std::system_error(error, std::system_category(),
                          "cannot " + std::string(doing) + " " + path_.string());
}

std::uint64_t File::size() const {
  LARGE_INTEGER size{};
  if (GetFileSizeEx(as_handle(handle_), &size) == 0) fail("measure");
  return size.QuadPart;
}

std::string File::read(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  std::size_t done = 0;
  while (done < count) {
    OVERLAPPED place = at_offset(offset + done);
    DWORD more = 0;
    if (ReadFile(as_handle(handle_), &bytes[done], next_transfer(count - done), &more, &place) ==
            0 &&
        GetLastError() != ERROR_HANDLE_EOF)
      fail("read");
    if (more == 0) break;
    done += more;
  }
  bytes.resize(done);
  return bytes;
}

void File::append(std::string_view bytes) {
  constexpr std::uint64_t end_of_file = ~std::uint64_t{0};
  while (!bytes.empty()) {
    OVERLAPPED place = at_offset(end_of_file);
    DWORD written = 0;
    if (WriteFile(as_handle(handle_), bytes.data(), next_transfer(bytes.size()), &written,
                  &place) == 0)
      fail("write");
    bytes.remove_prefix(written);
  }
}

void File::truncate(std::uint64_t size) {
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
  if (SetFileInformationByHandle(as_handle(handle_), FileEndOfFileInfo, &end, sizeof end) == 0)
    fail("shorten");
}

void File::sync() {
  if (FlushFileBuffers(as_handle(handle_)) == 0) fail("write");
}

File::Lock File::try_lock(bool exclusive) {
  // A lock here bars others from reading, so it is put on a byte that no file reaches.
  OVERLAPPED place = at_offset(std::uint64_t{1} << 62U);
  const DWORD kind = LOCKFILE_FAIL_IMMEDIATELY | (exclusive ? LOCKFILE_EXCLUSIVE_LOCK : 0);
  if (LockFileEx(as_handle(handle_), kind, 0, 1, 0, &place) != 0) return Lock::taken;
  const DWORD error = GetLastError();
  if (error == ERROR_LOCK_VIOLATION) return Lock::held_by_another;
  if (error != ERROR_NOT_SUPPORTED && error != ERROR_INVALID_FUNCTION) fail("lock");
  return Lock::unsupported;
}

/// Windows has no call for it, and NTFS keeps a journal of renamings.
void sync_folder(const fs::path& /*folder*/) {}

/// Windows sets no such limit.
void survive_file_size_limit() {}

fs::path program_path() {
  constexpr DWORD longest_path = 32'768;
  std::wstring path(longest_path, L'\0');
  path.resize(GetModuleFileNameW(nullptr, path.data(), longest_path));
  return path;
}

bool stderr_is_terminal() {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0 &&
         (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

void write_to_stderr(std::string_view text) {
  DWORD written = 0;
  WriteFile(GetStdHandle(STD_ERROR_HANDLE), text.data(), next_transfer(text.size()), &written,
            nullptr);
}

bool run_shell_script(const std::string& /*script*/) {
  throw std::runtime_error("Windows has no POSIX shell. Run this on a cluster's login node");
}

bool open_in_browser(const std::string& address) {
  constexpr std::intptr_t last_error_code = 32;
  return reinterpret_cast<std::intptr_t>(ShellExecuteA(nullptr, "open", address.c_str(), nullptr,
                                                       nullptr, SW_SHOWNORMAL)) > last_error_code;
}

}  // namespace shoal

#endif
