#pragma once

/// `like`: a species by name, whose usual figures stand in for the keys that are left out.

#include "document/node.hpp"

namespace shoal {

/// A row for each species.
const Node& shipped_species();

/// Replaces each `like` by the values that it supplies. Their paths are listed under `assumed`,
/// with their sources, so the document no longer depends on the table.
NodePtr with_species_completed(const NodePtr& document);

/// The share in a mark's source that ends as "an sd of 11%" does; nothing if it has none.
std::optional<double> sd_in_source(std::string_view source);

}  // namespace shoal
