#include "runner/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <sstream>

#include "shoal/error.hpp"

namespace shoal {
namespace {

std::uint64_t checksum_of(const fs::path& path) {
  constexpr std::size_t block = 1U << 16U;
  const File file(path, File::Mode::read);
  RunningChecksum sum;
  for (std::uint64_t offset = 0, size = file.size(); offset < size; offset += block) {
    sum.add(file.read(offset, std::min<std::uint64_t>(block, size - offset)));
  }
  return sum.value();
}

/// A few renames are not worth interrupting.
class Uninterrupted {
 public:
  Uninterrupted()
      : interrupt_(std::signal(SIGINT, SIG_IGN)), terminate_(std::signal(SIGTERM, SIG_IGN)) {}
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted() {
    std::signal(SIGINT, interrupt_);
    std::signal(SIGTERM, terminate_);
  }

 private:
  void (*interrupt_)(int);
  void (*terminate_)(int);
};

}  // namespace

Folder::Folder(fs::path path, Access access) : path_(std::move(path)) {
  try {
    fs::create_directories(records());
    lock_.emplace(records() / "lock", File::Mode::update);
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::no_space_on_device) throw;
    throw InputError(fmt::format("{}: results cannot be written here: {}", path_.string(),
                                 error.code().message()));
  }
  const File::Lock lock = lock_->try_lock(access == Access::sole);
  if (lock == File::Lock::unsupported)
    fmt::print(stderr,
               "warning: {}: this disk has no locks, so Shoal cannot tell if another run is using "
               "the folder. See that none is, other than the shards of one job\n",
               path_.string());
  if (lock == File::Lock::held_by_another) {
    throw InputError(fmt::format(
        "{}: another run is using this folder. Wait for it, or choose another with --out",
        path_.string()));
  }
  if (!fs::exists(records() / "manifest")) return;
  std::istringstream lines(read_whole(records() / "manifest"));
  std::string name;
  lines >> name >> failed_rows_ >> std::hex;
  for (std::uint64_t hash = 0; lines >> hash >> name;) {
    if (fs::path(name).filename() == name) manifest_.emplace(name, hash);
  }
}

Folder::~Folder() {
  std::error_code ignored;
  if (!staged_.empty()) fs::remove_all(records() / "staged", ignored);
}

bool Folder::is_intact(const std::string& name) const {
  if (!manifest_.contains(name) || !fs::is_regular_file(fs::symlink_status(path_ / name)))
    return false;
  const std::uint64_t hash = checksum_of(path_ / name);
  const auto [first, last] = manifest_.equal_range(name);
  return std::any_of(first, last, [&](const auto& entry) { return entry.second == hash; });
}

bool Folder::is_all_intact() const {
  return has_results() && std::ranges::all_of(manifest_, [&](const auto& entry) {
           return manifest_.count(entry.first) == 1 && is_intact(entry.first);
         });
}

void Folder::check_free(const std::string& name) const {
  if (!fs::exists(fs::symlink_status(path_ / name)) || is_intact(name)) return;
  throw InputError(fmt::format(
      "{}: {}, so Shoal will not replace it. Move it, or choose another folder with --out",
      (path_ / name).string(),
      manifest_.contains(name) ? "this has been changed since Shoal wrote it"
                               : "Shoal did not write this"));
}

void Folder::stage(const std::string& name, std::string_view bytes) {
  if (staged_.empty()) {
    discard_staged();
    fs::create_directory(records() / "staged");
  }
  if (!staged_.contains(name))
    staged_.emplace(name, Staged{File(records() / "staged" / name, File::Mode::replace)});
  Staged& staged = staged_.at(name);
  staged.file.append(bytes);
  staged.checksum.add(bytes);
}

void Folder::discard_staged() {
  staged_.clear();
  fs::remove_all(records() / "staged");
}

fs::path Folder::set_aside(const std::string& name) {
  fs::path aside = path_ / name;
  for (int number = 2; fs::exists(fs::symlink_status(aside)); ++number)
    aside = path_ / fmt::format("{}-{}", name, number);
  fs::create_directory(aside);
  const Uninterrupted guard;
  for (const auto& [file, hash] : manifest_) {
    if (is_intact(file)) fs::rename(path_ / file, aside / file);
  }
  manifest_.clear();
  write_manifest(manifest_);
  return aside;
}

std::vector<std::string> Folder::publish(std::size_t failed_rows) {
  std::multimap<std::string, std::uint64_t> fresh;
  std::vector<std::string> names;
  for (auto& [name, staged] : staged_) {
    check_free(name);
    staged.file.sync();
    fresh.emplace(name, staged.checksum.value());
    names.push_back(name);
  }
  std::vector<std::string> stale;
  for (const auto& [name, hash] : manifest_) {
    if (!fresh.contains(name) && is_intact(name)) stale.push_back(name);
  }

  // Until all are in place, the manifest knows both the old files and the new.
  const Uninterrupted guard;
  manifest_.insert(fresh.begin(), fresh.end());
  write_manifest(manifest_);
  for (const std::string& name : stale) fs::remove(path_ / name);
  for (const std::string& name : names) fs::rename(records() / "staged" / name, path_ / name);
  sync_folder(path_);
  manifest_ = std::move(fresh);
  failed_rows_ = failed_rows;
  write_manifest(manifest_);
  discard_staged();
  return names;
}

void Folder::write_manifest(const std::multimap<std::string, std::uint64_t>& entries) const {
  std::string text = fmt::format("failed_rows {}\n", failed_rows_);
  for (const auto& [name, hash] : entries) text += fmt::format("{:016x} {}\n", hash, name);
  write_whole(records() / "manifest", text);
}

}  // namespace shoal
