#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

namespace shoal {

/// XXH3, which keeps up with a disk and is the same on every platform.
std::uint64_t checksum(std::string_view bytes, std::uint64_t seed = 0);

/// The same, of bytes that come in pieces.
class RunningChecksum {
 public:
  RunningChecksum();

  void add(std::string_view bytes);
  std::uint64_t value() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace shoal
