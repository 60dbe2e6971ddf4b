#include "support/supervision.hpp"

#include <utility>

namespace shoal {
namespace {

thread_local const Supervisor* supervisor_of_thread = nullptr;

}  // namespace

Supervised::Supervised(const Supervisor* supervisor)
    : outer_(std::exchange(supervisor_of_thread, supervisor)) {}

Supervised::~Supervised() { supervisor_of_thread = outer_; }

const Supervisor* current_supervisor() { return supervisor_of_thread; }

void stop_if_told() {
  const Supervisor* supervisor = supervisor_of_thread;
  if (supervisor != nullptr && (supervisor->says_stop || supervisor->is_out_of_time()))
    throw Stopped{};
}

}  // namespace shoal
