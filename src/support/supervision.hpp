#pragma once

/// How a caller stops work that is under way on many threads, and decides which files it sees.

#include <atomic>
#include <chrono>
#include <map>
#include <string>

namespace shoal {

struct Supervisor {
  std::atomic<bool> says_stop = false;
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();
  bool allows_files = true;
  std::map<std::string, std::string>
      files_in_memory;  ///< by name; they are read before any on disk

  bool is_out_of_time() const { return std::chrono::steady_clock::now() > deadline; }
};

/// It is no std::exception, so that nothing takes it for the failure of one case and goes on.
struct Stopped {};

/// While it lives, this thread's work is under the supervisor, which may be null. The functions of
/// parallel.hpp carry that over to the threads that they use.
class Supervised {
 public:
  explicit Supervised(const Supervisor* supervisor);
  Supervised(const Supervised&) = delete;
  Supervised& operator=(const Supervised&) = delete;
  ~Supervised();

 private:
  const Supervisor* outer_;
};

/// Null if this thread has none.
const Supervisor* current_supervisor();

/// Throws Stopped if this thread's supervisor has said to stop, or its time has run out.
void stop_if_told();

/// The function, made to run under this thread's supervisor on whichever thread calls it.
template <class Function>
auto supervised(const Function& function) {
  return [&function, supervisor = current_supervisor()](std::size_t index) {
    const Supervised scope(supervisor);
    stop_if_told();
    return function(index);
  };
}

}  // namespace shoal
