#pragma once

#include <string>

namespace shoal {

struct ThreadChoice {
  int threads = 0;
  std::string warning;  ///< empty if they are as many as were asked for
};

/// A few threads to a core do no harm, but hundreds spend all their time waiting on each other.
ThreadChoice sensible_threads(int asked);

}  // namespace shoal
