#include "runner/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <random>
#include <utility>

namespace shoal {

File::File(fs::path path, Mode mode) : path_(std::move(path)) {
  const int access = mode == Mode::read
                         ? O_RDONLY
                         : O_RDWR | O_CREAT | O_APPEND | (mode == Mode::replace ? O_TRUNC : 0);
  descriptor_ = open(path_.c_str(), access | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail("open");
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

void File::fail(std::string_view doing) const {
  const int error = errno;
  throw std::system_error(error, std::generic_category(),
                          "cannot " + std::string(doing) + " " + path_.string());
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) fail("measure");
  return status.st_size;
}

std::string File::read(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  std::size_t done = 0;
  while (done < count) {
    const ssize_t more =
        pread(descriptor_, &bytes[done], count - done, static_cast<off_t>(offset + done));
    if (more == 0) break;
    if (more < 0 && errno != EINTR) fail("read");
    done += std::max<ssize_t>(more, 0);
  }
  bytes.resize(done);
  return bytes;
}

void File::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail("write");
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void File::truncate(std::uint64_t size) {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("shorten");
}

void File::sync() {
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
}

bool File::try_lock(bool exclusive) {
  if (flock(descriptor_, (exclusive ? LOCK_EX : LOCK_SH) | LOCK_NB) == 0) return true;
  if (errno != EWOULDBLOCK) fail("lock");
  return false;
}

void write_whole(const fs::path& path, std::string_view bytes) {
  // Shards on several machines may write the same file at once.
  const fs::path draft = path.string() + ".draft-" + std::to_string(std::random_device()());
  try {
    File file(draft, File::Mode::replace);
    file.append(bytes);
    file.sync();
    fs::rename(draft, path);
  } catch (...) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw;
  }
}

std::string read_whole(const fs::path& path) {
  const File file(path, File::Mode::read);
  return file.read(0, file.size());
}

}  // namespace shoal
