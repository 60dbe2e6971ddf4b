#pragma once

#include <string>
#include <vector>

namespace shoal {

/// Part of a scenario as another language holds it: a number, text, a list, a block or a data
/// frame.
struct Value {
  enum class Kind { null, number, text, list, block, data_frame };

  Kind kind = Kind::null;
  double number = 0;  ///< NaN is a missing value
  std::string text;   ///< in UTF-8
  /// A data frame's items are its columns, each a list. It may stand wherever a CSV file can.
  std::vector<Value> items;
  std::string key;  ///< its name, if it is an item of a block or a data frame
};

}  // namespace shoal
