#pragma once

/// What a scenario may leave out when it asks for advice.

#include "experiments/regulation.hpp"

namespace shoal {

/// Fills those in, marked as assumed. A distribution that stands in place of a number is moved to
/// the experiment's `draw`, and its centre is left behind.
NodePtr with_advice_defaults(const NodePtr& document, const std::vector<Regulation>& rules);

/// The same lake with another species' figures wherever the first one's were assumed.
NodePtr with_species_like(const NodePtr& document, const NodePtr& name);

}  // namespace shoal
