#include "explore/browser.hpp"

#include <spawn.h>
#include <unistd.h>

#include <array>

namespace shoal {

bool open_in_browser(std::string address) {
  std::string opener = "xdg-open";
  const std::array<char*, 3> words{opener.data(), address.data(), nullptr};
  pid_t child = 0;
  return posix_spawnp(&child, opener.c_str(), nullptr, nullptr, words.data(), environ) == 0;
}

}  // namespace shoal
