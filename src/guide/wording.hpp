#pragma once

#include "scenario/scenario.hpp"

namespace shoal {

/// For a law of this species. Sizes are in these units and then in the others, where a slip of
/// units would stand out. The species must outlive it.
Wording wording_for(const Species& species, UnitSystem units);

std::string length_in_words(UnitSystem units, double length);
std::string rate_in_words(double rate);

}  // namespace shoal
