#include "support/files.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "shoal/error.hpp"
#include "support/resources.hpp"
#include "support/supervision.hpp"

namespace shoal {

namespace fs = std::filesystem;

std::string read_bytes(const std::string& path, std::size_t most) {
  const auto refuse = [&](const std::string& why) {
    throw InputError(fmt::format("{}: cannot be read: {}", path, why));
  };
  if (path.starts_with(resource_root)) {
    for (const Resource& resource : resources()) {
      if (resource.name == path.substr(resource_root.size())) return std::string(resource.bytes);
    }
    refuse("no such file is built in");
  }
  const std::string too_large = fmt::format("it is larger than the limit of {} MB", most >> 20U);
  if (const Supervisor* supervisor = current_supervisor()) {
    if (!supervisor->allows_files) refuse("a file can be named only in the scenario itself");
    if (const auto held = supervisor->files_in_memory.find(path);
        held != supervisor->files_in_memory.end()) {
      if (held->second.size() > most) refuse(too_large);
      return held->second;
    }
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) refuse(std::generic_category().message(errno));
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > most) refuse(too_large);
  }
  if (std::ferror(file.get()) != 0) refuse(std::generic_category().message(errno));
  return bytes;
}

std::string beside(const std::string& from, const std::string& name) {
  const fs::path path = fs::path(from).parent_path() / name;
  return from.starts_with(resource_root) ? path.lexically_normal().generic_string() : path.string();
}

std::string identity(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  return error ? path : real.string();
}

}  // namespace shoal
