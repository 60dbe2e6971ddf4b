#pragma once

/// Today: the management that a file itself states. Crowding is measured from it, so whatever
/// alters the fishing must leave a record of what it was, under the species' key `today`.

#include "document/schema.hpp"

namespace shoal {

/// Lays keys of the fishery over a species, with any `stocking`, `thinning` or `other_fisheries`.
NodePtr with_rules(const NodePtr& document, const std::string& species, const Node& rules,
                   const Schema& schema);

/// `after`, with whatever would undo its changes of management added to each species' `today`.
NodePtr keeping_today(const NodePtr& before, const NodePtr& after);

/// Whether any key within it is `crowding`, or a path that ends so.
bool mentions_crowding(const Node& node);

/// Drops such records from a document that has no use for them.
NodePtr without_idle_today(const NodePtr& document);

/// The lake as it is today, with no crowding.
NodePtr todays_document(const NodePtr& document, const Schema& schema);

/// The same lake, with each crowded species on its fixed curve.
NodePtr without_crowding(const NodePtr& document);

/// Whether a path leads into a species' `today`.
bool is_of_today(std::string_view path);

}  // namespace shoal
