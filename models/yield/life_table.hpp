#pragma once

/// The life of one year's recruits, in closed form. It shares the laws with the engine and none of
/// its stepping, so each checks the other.

#include "models/species.hpp"
#include "models/yield/ricker.hpp"

namespace shoal {

struct LifeTable {
  /// One age class's year.
  struct Row {
    Tally entered;
    double production = 0;  ///< g
    double yield = 0;       ///< g
    Tally natural_deaths;
    double fishing_rate = 0;  ///< kept and hooked to death, summed over the year
    double natural_rate = 0;
  };

  StockRecord record;
  std::vector<Row> rows;      ///< on request, as is `record.by_cohort`
  double harvest_length = 0;  ///< mm, summed over the fish kept
};

struct LifeTableOptions {
  Mean mean = Mean::exact;
  bool by_class = false;  ///< slower, since no stretch may then span a birthday
};

/// Why the species has no closed form; empty if it has one.
std::string_view closed_form_obstacle(const Species& species);

/// Clark's (1982) model: the age axis is cut wherever a rate changes, and each stretch is solved.
LifeTable life_table(const Species& species, const Fishery& fishery, double recruits,
                     const LifeTableOptions& options = {});

}  // namespace shoal
