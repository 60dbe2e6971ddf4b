#pragma once

/// Reading a creel survey, whose rows may be anglers, parties, tallies of anglers, or catches.

#include "fit/table_account.hpp"

namespace shoal {

struct CreelColumns {
  std::string kept;
  std::string trips;  ///< of a tally
  std::string anglers;
  std::string id;
  bool blanks_are_zero = false;
  std::optional<double> bag;
};

CreelColumns declare_creel_columns(Keys& keys);

struct Creels {
  /// By the anglers in a party, and then by the fish that it kept: the number of such parties.
  std::map<std::size_t, std::vector<double>> parties;
  std::optional<std::size_t> bag;  ///< for each angler
  double anglers = 0;
  std::size_t rows_used = 0;
};

Creels read_creels(const FitData& data, const CreelColumns& named, TableAccount& account);

/// The `mean` and the `dispersion` of what a trip would keep with no bag limit.
Fit fit_creel(const FitData& data, const CreelColumns& named);

}  // namespace shoal
