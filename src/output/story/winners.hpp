#pragma once

/// Which regulation is best for a goal, and what that costs on the others.

#include "output/story/story.hpp"

namespace shoal {

/// Such as "yield", or "the least dead releases" for a goal with a minus before it.
std::string goal_in_words(const Display& display, std::string_view goal);

/// The names of the rows that share the greatest value.
std::vector<std::string> winners_of(const View& rows, std::string_view goal);

/// A regulation that is the best for one goal or more.
struct Winner {
  View row;
  /// Such as `"no limit" is best for yield (478 lb), but trails the best for trophies caught by 60%
  /// (12 fish)`.
  std::string in_words;
};

/// Each once, in the order of the goals.
std::vector<Winner> winners_among(const Display& display, const View& rows,
                                  const ColumnNames& goals);

}  // namespace shoal
