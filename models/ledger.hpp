#pragma once

#include <array>
#include <string>
#include <vector>

#include "models/feeding/diet.hpp"
#include "models/harvest/fishery.hpp"

namespace shoal {

/// Fish, counted and weighed.
struct Tally {
  double number = 0;
  double weight = 0;  ///< g in all

  Tally& operator+=(const Tally& more) {
    number += more.number;
    weight += more.weight;
    return *this;
  }

  friend Tally operator*(double share, const Tally& fish) {
    return {share * fish.number, share * fish.weight};
  }
};

/// What became of the fish that were caught.
struct Creel {
  Tally harvested;
  Tally released;  ///< including those that then die
  Tally hooking_deaths;
  double illegal_harvested = 0;
  double released_legal = 0;
  double trophy_harvested = 0;
  double trophy_released = 0;

  void add(const Tally& caught, const Fate& fate) {
    harvested += fate.kept() * caught;
    released += fate.released * caught;
    hooking_deaths += fate.hooked_to_death() * caught;
    if (fate.legal) released_legal += fate.released * caught.number;
    if (!fate.legal) illegal_harvested += fate.kept() * caught.number;
    if (fate.trophy) trophy_harvested += fate.kept() * caught.number;
    if (fate.trophy) trophy_released += fate.released * caught.number;
  }
};

/// A species' accounts for one year, or for the life of one year's recruits. In number and in
/// weight, what comes in less what goes out is the change in the stock.
struct Ledger {
  // The stock
  Tally census;  ///< on day 0
  Tally adults;  ///< on day 0
  Tally spawners;
  double new_spawners = 0;
  double eggs = 0;
  /// Eggs, or spawning biomass, as a share of what the same year classes would give had they never
  /// been fished.
  double spawning_potential = unknown;

  // In
  Tally recruits;
  Tally stocked;
  double production = 0;  ///< g of growth

  // Out
  Creel creel;
  Tally natural_deaths;
  Tally eaten;  ///< by modelled fish
  Tally thinned;
  Tally aged_out;
};

/// The fish of one age class and growth group.
struct Cohort {
  double number = 0;
  double weight = 0;  ///< g, the mean
  double mature = 0;  ///< share
  double hazard = 0;  ///< the fishing death rate, summed over its life so far

  Tally tally() const { return {number, number * weight}; }
};

/// One species' year.
struct StockRecord {
  Ledger ledger;
  std::vector<Cohort> census;    ///< on day 0
  std::vector<Creel> by_class;   ///< the catch from each age class
  std::vector<Creel> by_length;  ///< the catch from each length group
  std::vector<double> diet;      ///< g eaten of each Food, where rations are known
  /// The mean over the fish and days of each stage; unknown for a stage that had no fish.
  std::array<double, stage_count> feeding_level{unknown, unknown, unknown, unknown};
  std::vector<std::string> notes;  ///< starvation and extinction, with their dates
};

}  // namespace shoal
