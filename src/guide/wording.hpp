#pragma once

#include "scenario/scenario.hpp"

namespace shoal {

/// For a law of this species. Sizes are in these units and then in the others, where a slip of
/// units would stand out. The species must outlive it.
Wording wording_for(const Species& species, UnitSystem units);

std::string length_in_words(UnitSystem units, double length);
std::string rate_in_words(double rate);

/// Within one sex. `Species::groups` counts those of both.
inline std::size_t growth_groups(const Species& species) {
  return species.groups / std::max<std::size_t>(1, species.sexes.size());
}

}  // namespace shoal
