// support/parallel.hpp on plain threads, for ThreadSanitizer. It cannot see the synchronisation
// within the system's oneTBB, and would take every fork and join there for a race.

#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <future>
#include <vector>

#include "support/supervision.hpp"

namespace shoal {
namespace {

constexpr std::size_t usual_threads = 3;
std::atomic<std::size_t> thread_limit = usual_threads;

}  // namespace

int usable_cores() { return usual_threads; }

void with_threads(int threads, const std::function<void()>& work) {
  const std::size_t before = thread_limit.exchange(threads > 0 ? threads : usual_threads);
  work();
  thread_limit = before;
}

std::size_t free_threads() { return thread_limit; }

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  const auto run = supervised(body);
  const auto work = [&] {
    // Relaxed, so that dealing out the work does not itself put the threads in order.
    for (std::size_t each = 0; (each = next.fetch_add(1, std::memory_order_relaxed)) < count;)
      run(each);
  };
  std::vector<std::future<void>> workers(std::min(count, thread_limit.load()));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);
  for (std::future<void>& worker : workers) worker.get();
}

void parallel_in_order(std::size_t count,
                       const std::function<std::function<void()>(std::size_t)>& prepare) {
  std::deque<std::future<std::function<void()>>> begun;
  for (std::size_t next = 0; next < count || !begun.empty(); begun.pop_front()) {
    while (next < count && begun.size() < thread_limit)
      begun.push_back(std::async(std::launch::async, supervised(prepare), next++));
    begun.front().get()();
  }
}

}  // namespace shoal
