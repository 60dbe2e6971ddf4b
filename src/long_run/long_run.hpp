#pragma once

#include <complex>

#include "engine/engine.hpp"
#include "long_run/invasion.hpp"
#include "long_run/stationary.hpp"
#include "support/callback.hpp"

namespace shoal {

inline constexpr int usual_patience = 1200;

/// What the search for a fixed point has learnt of the year-to-year map: see fixed_point.hpp.
struct MapSlopes;

/// A state that the year's end hands back unchanged.
struct FixedPoint {
  State state;
  YearRecord year;
  /// The leading one of the year-to-year map, once a StabilityCheck has found it.
  std::complex<double> eigenvalue = unknown;
  std::shared_ptr<const MapSlopes> slopes;  ///< of a rough copy, to shorten the lake's own search

  /// A factor of growth this close to 1 is 1, within the error of the steps.
  static constexpr double neutral = 1e-6;

  bool is_stable() const { return std::abs(eigenvalue) < 1 - neutral; }
  bool oscillates() const { return eigenvalue.imag() != 0 || eigenvalue.real() < 0; }
};

inline bool is_neutral(double growth) { return std::abs(growth - 1) <= FixedPoint::neutral; }

/// What a lake does in the end, from one start.
struct LongRun {
  enum class Kind { steady, cycle, unsettled, failed };

  Kind kind = Kind::unsettled;
  std::string message;
  std::vector<YearRecord> years;  ///< the steady year, or whole turns of the cycle
  std::vector<State> orbit;       ///< the state at the start of each of those years
  double period = unknown;        ///< years; the mean time between peaks if it never repeats
  bool repeats = false;
  std::optional<FixedPoint> fixed_point;  ///< stable or not, if one was found
  std::vector<InvasionGrowth> when_rare;  ///< by species
  bool is_only_state = false;             ///< nothing feeds back that could make another
  std::string_view reached_from = "own start";

  static LongRun steady_at(FixedPoint point);

  bool is_settled() const { return kind == Kind::steady || kind == Kind::cycle; }
  bool is_extinct(std::size_t species) const;
  /// It has settled, and lacks no species that would multiply if a few arrived.
  bool is_stable() const;
  /// Neutrally stable: some stock stays at whatever level it starts from.
  bool is_neutral() const;

  /// steady, cycle, extinct, unsettled or failed.
  std::string_view state_of(std::size_t species) const;

  double mean(std::size_t species, Callback<double(const Ledger&)> quantity) const;
  /// The least and the greatest, over the years.
  std::pair<double, double> range(std::size_t species,
                                  Callback<double(const Ledger&)> quantity) const;
  /// The mean over the years.
  IndexSize index_size(const Lake& lake, std::size_t species) const;
  /// Runs the years again, for the record of each day.
  std::vector<DayRecord> days(const Lake& lake) const;
};

/// Whether two settled long runs of one lake are the same state.
bool is_same_state(const Lake& lake, const LongRun& one, const LongRun& other);

/// What each lake's own start leads to. The lakes share the engine's lanes, and nothing else.
/// `patience` is the most years to wait for one to settle.
std::vector<LongRun> long_runs(std::span<const StationaryScenario> lakes,
                               int patience = usual_patience);
LongRun long_run(const StationaryScenario& stationary, int patience = usual_patience);

/// By lake, then species. Those that need not be followed are left unknown.
std::vector<std::vector<InvasionGrowth>> invasion_growth_by_species(
    std::span<const StationaryScenario> lakes, int patience);

/// The lake as a few fish of the species would find it on arriving.
Invasion invasion_of(const StationaryScenario& stationary, std::size_t species, int patience);

}  // namespace shoal
