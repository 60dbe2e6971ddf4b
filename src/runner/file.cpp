#include "runner/file.hpp"

#include <random>

namespace shoal {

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
  sync_folder(path.has_parent_path() ? path.parent_path() : ".");
}

std::string read_whole(const fs::path& path) {
  const File file(path, File::Mode::read);
  return file.read(0, file.size());
}

}  // namespace shoal
