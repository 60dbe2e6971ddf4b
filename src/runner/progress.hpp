#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace shoal {

/// A bar with the time left, on standard error. It shows only on a terminal, and only once the work
/// has taken long enough to wonder about.
class Progress {
 public:
  Progress(std::string label, double total, bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// From any thread.
  void advance(double amount);

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  double total_;
  double done_ = 0;
  bool visible_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + std::chrono::milliseconds(500);
  std::mutex mutex_;
};

}  // namespace shoal
