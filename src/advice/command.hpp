#pragma once

/// `shoal advise SURVEY --FLAG VALUE` as a way to write a scenario.

#include "fit/command.hpp"

namespace shoal {

std::vector<FitFlag> advice_flags();

/// Each option is a flag's key and a value. Throws InputError for one that is not known.
NodePtr advice_scenario(const std::string& survey,
                        const std::vector<std::pair<std::string, std::string>>& options);

}  // namespace shoal
