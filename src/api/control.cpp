#include "api/control.hpp"

#include <algorithm>
#include <future>

#include "support/parallel.hpp"
#include "support/threads.hpp"

namespace shoal {

std::vector<std::string> run_controlled(
    const RunControl& control, Supervisor& supervisor,
    const std::function<void(const std::function<void(double)>&)>& work) {
  if (control.threads < 0) throw InputError("the number of threads cannot be negative");
  const ThreadChoice choice = sensible_threads(control.threads);
  std::atomic<double> done = 0;
  const auto run = [&] {
    with_threads(choice.threads, [&] {
      const Supervised scope(&supervisor);
      work([&](double share) { done += share; });
    });
  };
  if (control.progress) {
    // R and Python may be called only from their own thread, so that one does nothing but watch.
    std::future<void> worker = std::async(std::launch::async, run);
    try {
      while (worker.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready)
        control.progress(std::min(1.0, done.load()));
    } catch (...) {
      supervisor.says_stop = true;
      worker.wait();
      throw;
    }
    worker.get();
  } else {
    run();
  }
  if (choice.warning.empty()) return {};
  return {choice.warning};
}

}  // namespace shoal
