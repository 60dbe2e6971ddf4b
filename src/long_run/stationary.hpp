#pragma once

#include "engine/state.hpp"

namespace shoal {

/// How much of a long run must come from the lake's own steps. A rough copy may give the rest.
enum class Precision {
  /// Steady states and exact cycles. The mean of swings that never repeat is uncertain by more than
  /// a rough copy's error, which does for a reference to measure other runs against.
  reference,
  state,      ///< any state. Its eigenvalue may be off by 0.01, but never on the wrong side of 1.
  eigenvalue  ///< that too, since it will be reported
};

/// A scenario with no good and bad years, taken apart into its first years and all the rest.
struct StationaryScenario {
  Lake lake;  ///< in which every year is alike, so that it has a long run
  /// The first years: the start, and whatever changes or is done only for a time.
  Lake prelude;
  int prelude_years = 0;
  std::optional<State> origin;  ///< in place of the prelude's own start
  Precision precision = Precision::state;

  /// Takes the fish and prey of the same lake under other management as its origin.
  void start_from(const State& other);

  /// In every year, in place of the species' own rate and effort.
  StationaryScenario fished_at(std::size_t species, double catch_rate) const;
  /// With its other fisheries stopped too.
  StationaryScenario unfished(std::size_t species) const;
};

/// Which rules and climate are to hold for ever.
enum class Era { first, last };

StationaryScenario make_stationary(const Lake& lake, Era era = Era::last);
std::vector<StationaryScenario> make_stationary(std::vector<Lake> lakes, Era era = Era::last);

/// The same, for a lake whose recruitment curves are all known.
StationaryScenario make_stationary_anchored(const Lake& lake, Era era);

/// The lake with no fishing, stocking or thinning.
Lake without_management(Lake lake);

/// Whether its `start` has no fish.
bool starts_empty(const Species& species);

/// Gives the species' first years a few recruits each, until those can spawn. `share` is of the
/// usual number of founders.
void add_founders(Lake& lake, std::size_t index, double share = 1);

/// The years that the longest-lived species' listed classes last.
std::size_t lifespan(const Lake& lake);

/// Whether crowding could ever help a species: stunted fish may slip under a size limit or put off
/// spawning, a bag or a quota may take a smaller share of them, and fish that eat fish may eat
/// their rivals. If not, the lake has one steady state at most, and a species that cannot grow when
/// rare must die out.
bool may_gain_from_crowding(const Lake& lake);

}  // namespace shoal
