#pragma once

#include "document/node.hpp"

namespace shoal {

/// The keys of a regulation that is written as a manager would say it, such as
/// "protect 10-12 in, bag 10". A block of YAML in braces stands for itself.
NodePtr rule_from_words(const std::string& words, const Place& place);

}  // namespace shoal
