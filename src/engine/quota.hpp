#pragma once

#include "engine/engine.hpp"

namespace shoal {

/// Runs a year over again, with less effort, until its yield is its quota. Effort is never raised,
/// so a quota that the fishery cannot take is left short.
class QuotaSearch {
 public:
  static bool is_needed(const Trial& trial);

  /// Before the year is first run.
  explicit QuotaSearch(Trial& trial);

  /// Takes in the year that has been run. Returns the trial, set back to run it again; or null if
  /// it stands.
  Trial* next_year();

 private:
  struct Attempt {
    double effort = unknown;
    double yield = unknown;
  };

  Trial* trial_;
  State opening_;
  std::vector<Attempt> last_;  ///< by species
  int attempts_ = 0;
};

}  // namespace shoal
