#pragma once

#include "shoal/shoal.hpp"
#include "support/supervision.hpp"

namespace shoal {

/// Runs work under the supervisor, on the threads that `control` asks for. The work tells its
/// argument of each further share that it has done. Returns any warning about the threads.
std::vector<std::string> run_controlled(
    const RunControl& control, Supervisor& supervisor,
    const std::function<void(const std::function<void(double)>&)>& work);

}  // namespace shoal
