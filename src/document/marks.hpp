#pragma once

/// A species' value is given, unless its path is listed under `assumed` or `fitted`, with its
/// source.

#include <array>

#include "document/node.hpp"

namespace shoal {

inline constexpr std::string_view assumed_key = "assumed";
inline constexpr std::string_view fitted_key = "fitted";
inline constexpr std::array mark_keys{assumed_key, fitted_key};

/// Null if there is no such value, or no block.
const Node* value_at(const Node* block, const std::string& path);

/// Takes out the marks of values that are gone or differ from those `before`, unless the mark is
/// new too.
NodePtr without_stale_marks(const NodePtr& before, const NodePtr& after);

/// Marks the value at a path from the top of the document, if that is within a species.
NodePtr with_mark(const NodePtr& document, const std::string& path, std::string_view kind,
                  const std::string& source);

/// Gives each species that lists no marks those of the comments beside its values: the ones that
/// start with "ASSUMED: " or "fitted".
NodePtr with_marks_of_comments(const NodePtr& document);

}  // namespace shoal
