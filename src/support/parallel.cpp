#include "support/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <cmath>
#include <utility>

#include "support/supervision.hpp"
#include "system/system.hpp"

namespace shoal {
namespace {

/// While it lasts, the work in hand on this thread has a share of the threads to itself.
class ThreadShare {
 public:
  explicit ThreadShare(std::size_t threads) : before_(std::exchange(current, threads)) {}
  ThreadShare(const ThreadShare&) = delete;
  ThreadShare& operator=(const ThreadShare&) = delete;
  ~ThreadShare() { current = before_; }

  static inline thread_local std::size_t current = 0;  ///< 0 for all of them

 private:
  std::size_t before_;
};

}  // namespace

std::size_t free_threads() {
  return ThreadShare::current > 0 ? ThreadShare::current : tbb::this_task_arena::max_concurrency();
}

int usable_cores() {
  static const int cores = [] {
    const int all = tbb::info::default_concurrency();
    return static_cast<int>(std::min<double>(all, std::ceil(cpu_quota().value_or(all))));
  }();
  return cores;
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads == 0) threads = usable_cores();
  const int all = tbb::info::default_concurrency();
  if (threads == all && tbb::this_task_arena::max_concurrency() == all) return work();
  // This allowance is for the whole process, so it is only ever raised: other work may be running.
  std::optional<tbb::global_control> allowance;
  if (threads > all) allowance.emplace(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute(work);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  stop_if_told();
  if (count == 1) return body(0);
  const std::size_t threads_each =
      std::max<std::size_t>(1, free_threads() / std::max<std::size_t>(1, count));
  const std::function<void(std::size_t)> with_its_threads = [&](std::size_t each) {
    const ThreadShare share(threads_each);
    body(each);
  };
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(std::size_t{0}, count, supervised(with_its_threads),
                      tbb::simple_partitioner());
  });
}

void parallel_in_order(std::size_t count,
                       const std::function<std::function<void()>(std::size_t)>& prepare) {
  if (count == 1) return prepare(0)();
  using Finish = std::function<void()>;
  std::size_t next = 0;
  const auto deal = [&](tbb::flow_control& flow) {
    if (next == count) flow.stop();
    return next++;
  };
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_pipeline(
        4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
        tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, deal) &
            tbb::make_filter<std::size_t, Finish>(tbb::filter_mode::parallel, supervised(prepare)) &
            tbb::make_filter<Finish, void>(tbb::filter_mode::serial_in_order,
                                           [](const Finish& finish) { finish(); }));
  });
}

}  // namespace shoal
