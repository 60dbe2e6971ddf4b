#include "runner/work.hpp"

#include <fmt/format.h>

#include <charconv>

#include "runner/checksum.hpp"
#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::string_view prefix = "work-";

/// 0 if the text is not a whole number.
std::size_t to_count(std::string_view text) {
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return end == text.data() + text.size() ? count : 0;
}

}  // namespace

Shard Shard::parse(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  const Shard shard{to_count(parts.front()), parts.size() == 2 ? to_count(parts.back()) : 0};
  if (shard.index < 1 || shard.index > shard.count || shard.count > most_shards) {
    throw InputError(
        fmt::format("--shard {}: this must be I/N, with I from 1 to N and N at most {}",
                    excerpt(text), most_shards));
  }
  return shard;
}

std::string Shard::journal_name() const {
  return fmt::format("shard-{}-of-{}.journal", index, count);
}

Work Work::of(const Folder& folder, const std::string& resolved) {
  return {folder.records() / fmt::format("{}{:016x}", prefix, checksum(resolved))};
}

std::vector<Work> Work::all_in(const Folder& folder) {
  std::vector<Work> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.records())) {
    if (entry.path().filename().string().starts_with(prefix) &&
        fs::exists(Work{entry.path()}.scenario()))
      found.push_back({entry.path()});
  }
  std::ranges::sort(found, {}, &Work::path);
  return found;
}

std::vector<fs::path> Work::journals() const {
  std::vector<fs::path> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    if (entry.path().extension() == ".journal") found.push_back(entry.path());
  }
  std::ranges::sort(found);
  return found;
}

std::size_t Work::shards() const {
  return fs::exists(path / "shards") ? to_count(trim(read_whole(path / "shards"))) : 0;
}

void Work::check_shards(const Folder& folder, std::size_t shard_count) const {
  for (const Work& other : all_in(folder)) {
    const std::size_t theirs = other.shards();
    if (shard_count == 0 || theirs == 0 || (other.path == path && theirs == shard_count)) continue;
    throw InputError(
        fmt::format("{}: this folder holds unmerged shards {}. Merge them, or delete {}, or choose "
                    "another folder with --out",
                    folder.path().string(),
                    other.path == path
                        ? fmt::format("that divide the work into {}, not {}", theirs, shard_count)
                        : "of another scenario or version",
                    other.path.string()));
  }
}

void Work::begin(const Folder& folder, const Plan& plan, std::size_t shard_count) const {
  for (const char* name : {"summary.csv", "scenario.yaml", "report.html"}) folder.check_free(name);
  for (const fs::path source : plan.sources()) {
    const std::string name = source.filename().string();
    std::error_code absent;
    // The new scenario.yaml holds all that the old one gave.
    if (name != "scenario.yaml" && fs::equivalent(source, folder.path() / name, absent) &&
        folder.is_intact(name)) {
      throw InputError(
          fmt::format("{}: the scenario reads this file, and its results would replace or remove "
                      "it. Choose another folder with --out",
                      source.string()));
    }
  }
  check_shards(folder, shard_count);
  fs::create_directory(path);
  if (!fs::exists(scenario())) write_whole(scenario(), plan.resolved());
  if (shard_count > 0 && shards() == 0)
    write_whole(path / "shards", fmt::format("{}\n", shard_count));
}

}  // namespace shoal
