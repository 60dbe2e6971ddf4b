#pragma once

/// The flags of `shoal fit`, which are also the options of a fit from R, Python and C++.

#include "fit/survey.hpp"

namespace CLI {
class App;
}

namespace shoal {

void add_fit_flags(CLI::App& command, FitOptions& options);

/// Each is --FLAG=VALUE. Throws InputError.
FitOptions parse_fit_flags(std::vector<std::string> flags);

}  // namespace shoal
