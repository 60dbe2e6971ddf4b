#include "runner/progress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "system/system.hpp"

namespace shoal {
namespace {

std::string spoken(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", seconds);
  return seconds < 5400 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

Progress::Progress(std::string label, double total, bool wanted)
    : label_(std::move(label)), total_(total), visible_(wanted && stderr_is_terminal()) {}

Progress::~Progress() {
  if (drawn_) std::fputs("\r\033[K", stderr);
}

void Progress::advance(double amount) {
  if (!visible_) return;
  const std::lock_guard lock(mutex_);
  done_ += amount;
  const Clock::time_point now = Clock::now();
  if (now < next_draw_ || done_ <= 0) return;
  next_draw_ = now + std::chrono::milliseconds(100);
  drawn_ = true;
  constexpr std::size_t width = 30;
  const double share = std::min(1.0, done_ / total_);
  const double left = std::chrono::duration<double>(now - start_).count() * (1 - share) / share;
  std::string bar(static_cast<std::size_t>(share * width), '#');
  bar.resize(width, '.');
  std::fputs(
      fmt::format("\r{} [{}] {:3.0f}%  {} left\033[K", label_, bar, 100 * share, spoken(left))
          .c_str(),
      stderr);
}

}  // namespace shoal
