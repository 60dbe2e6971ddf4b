#pragma once

#include "document/node.hpp"
#include "shoal/value.hpp"
#include "support/supervision.hpp"

namespace shoal {

/// Turns values into documents. Each data frame becomes a CSV file in memory, which work under
/// `supervisor` can read by its name. So a data frame is read by the same rules as a file.
class ValueReader {
 public:
  /// `key` is the one that the value stands under.
  NodePtr node_of(const Value& value, const Place& place, std::string_view key = "");

  /// Returns the file's name.
  std::string add_file(const Value& data_frame);

  Supervisor supervisor;
};

}  // namespace shoal
