#include "runner/journal.hpp"

#include <cstring>

#include "models/environment/random.hpp"
#include "runner/checksum.hpp"

namespace shoal {
namespace {

/// The most work that a power cut can lose.
constexpr std::chrono::seconds between_syncs{30};

struct Header {
  std::uint64_t job = 0;
  std::uint64_t size = 0;
  std::uint64_t failed_rows = 0;
  std::uint64_t seal = 0;

  std::uint64_t seal_of(std::string_view bytes) const {
    return checksum(bytes, Random(job)[size][failed_rows].bits());
  }
};

std::optional<Header> header_at(const File& file, std::uint64_t offset) {
  const std::string bytes = file.read(offset, sizeof(Header));
  if (bytes.size() < sizeof(Header)) return std::nullopt;
  Header header;
  std::memcpy(&header, bytes.data(), sizeof header);
  return header;
}

std::size_t count_failures(const Results& results) {
  std::size_t count = results.at("failure").rows();
  const Table& summary = results.at("summary");
  const std::optional<std::size_t> status = summary.find("status");
  for (std::size_t row = 0; status && row < summary.rows(); ++row)
    count += summary.text(row, *status) == "failed" ? 1 : 0;
  return count;
}

}  // namespace

/// Returns where the last file's sound records end.
std::uint64_t Journal::scan() {
  const File& file = files_.back();
  const std::uint64_t size = file.size();
  std::uint64_t offset = 0;
  while (const std::optional<Header> header = header_at(file, offset)) {
    const std::uint64_t start = offset + sizeof(Header);
    if (header->job >= places_.size() || header->size > size - start ||
        header->seal != header->seal_of(file.read(start, header->size)))
      break;
    places_[header->job] = {offset, files_.size()};
    failed_rows_ += header->failed_rows;
    offset = start + header->size;
  }
  return offset;
}

void Journal::read(const fs::path& path) {
  files_.emplace_back(path, File::Mode::read);
  scan();
}

bool Journal::open(const fs::path& path) {
  if (files_.emplace_back(path, File::Mode::update).try_lock(true) == File::Lock::held_by_another)
    return false;
  end_ = scan();
  files_.back().truncate(end_);
  return true;
}

void Journal::add(std::size_t job, const Results& results) {
  std::string record = results.pack();
  Header header{job, record.size(), count_failures(results)};
  header.seal = header.seal_of(record);
  record.insert(0, reinterpret_cast<const char*>(&header), sizeof header);

  const std::lock_guard lock(mutex_);
  try {
    files_.back().append(record);
  } catch (...) {  // another thread's record may yet fit, and must not follow a torn one
    files_.back().truncate(end_);
    throw;
  }
  places_[job] = {end_, files_.size()};
  end_ += record.size();
  failed_rows_ += header.failed_rows;
  if (const auto now = std::chrono::steady_clock::now(); now - synced_ > between_syncs) {
    synced_ = now;
    sync();
  }
}

Results Journal::results(std::size_t job) const {
  const Place place = places_[job];
  const File& file = files_.at(place.file - 1);
  return Results::unpack(file.read(place.offset + sizeof(Header),
                                   header_at(file, place.offset).value_or(Header{}).size));
}

}  // namespace shoal
