#pragma once

/// oneTBB, behind plain functions so that its templates are compiled once.

#include <algorithm>
#include <cstddef>
#include <functional>

namespace shoal {

/// The cores that the process may use, within any quota of a container.
int usable_cores();

/// Runs the work on at most this many threads; 0 is all the usable cores.
void with_threads(int threads, const std::function<void()>& work);

/// How many threads the work in hand has to itself.
std::size_t free_threads();

/// While it waits, the calling thread takes up no work but this.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// The same for stretches of the count, from `first` to before `end`. They are even, at most
/// `longest`, and at least one for each thread unless the threads are shared out already.
inline void parallel_stretches(
    std::size_t count, std::size_t longest,
    const std::function<void(std::size_t first, std::size_t end)>& body) {
  const std::size_t threads = free_threads();
  const std::size_t rounds = (count + longest * threads - 1) / (longest * threads);
  const std::size_t stretches = std::min(count, rounds * threads);
  parallel_for(stretches, [&](std::size_t each) {
    body(each * count / stretches, (each + 1) * count / stretches);
  });
}

/// Runs `prepare` on all threads, and what each call returns one at a time, in order. Only a few
/// are under way at once, so memory does not grow with the count.
void parallel_in_order(std::size_t count,
                       const std::function<std::function<void()>(std::size_t)>& prepare);

}  // namespace shoal
