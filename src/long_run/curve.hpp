#pragma once

#include "long_run/branches.hpp"

namespace shoal {

/// No fish outlives this for long enough to matter.
inline constexpr double heaviest_fishing = 64;

struct CurvePoint {
  double catch_rate = 0;
  std::vector<LongRun> states;  ///< what the scenario's own start leads to, then any others

  const LongRun& run() const { return states.front(); }
};

/// A lake's long run at each rate of fishing one species. Each is what it would be alone.
class Curve {
 public:
  enum class Search { own_start, all_states };

  /// No fishery is heavier than this, so a branch need go no further to show that none tips it.
  static constexpr double highest_followed = 20;

  /// `catch_rates` rise from 0. `progress` is told the share of the points that each step finishes.
  Curve(StationaryScenario stationary, std::size_t species, const std::vector<double>& catch_rates,
        int patience, Search search, const std::function<void(double)>& progress = {});

  /// Only the long run at `tested_rate` is tested for stability, and each point is `near` that one.
  /// In a long-lived stock, this saves most of the time.
  Curve(StationaryScenario stationary, std::size_t species, const std::vector<double>& catch_rates,
        double tested_rate);

  const StationaryScenario& stationary() const { return stationary_; }
  std::size_t species() const { return species_; }
  int patience() const { return patience_; }
  const std::vector<CurvePoint>& points() const { return points_; }
  const LongRun& unfished() const { return unfished_ ? *unfished_ : points_.front().run(); }

  /// Where the lake could have other states, these were followed by continuation. Otherwise they
  /// join up the fixed points at the curve's own rates.
  const std::vector<Branch>& branches() const { return branches_; }
  bool was_continued() const { return was_continued_; }

  /// The stable state that is next to this one at a rate close by; failing that, the scenario's
  /// own. Unless `check_stability`, a fixed point is taken to be stable as its neighbour is.
  CurvePoint near(double catch_rate, const LongRun& neighbour, bool check_stability) const;

  /// g a year; unknown if the run did not settle.
  double yield(const LongRun& run) const;

 private:
  void find_branches();

  StationaryScenario stationary_;
  std::size_t species_;
  int patience_;
  bool was_continued_;
  std::vector<CurvePoint> points_;
  std::vector<Branch> branches_;
  std::optional<LongRun> unfished_;  ///< where other fisheries go on at a catch rate of 0
};

}  // namespace shoal
