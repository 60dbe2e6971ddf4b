#pragma once

#include "experiments/long_run/fixed_point.hpp"
#include "experiments/long_run/rare.hpp"
#include "support/callback.hpp"

namespace shoal {

inline constexpr int usual_patience = 1200;

/// What a lake does in the end.
struct LongRun {
  enum class Kind { steady, cycle, unsettled, failed };

  Kind kind = Kind::unsettled;
  std::string message;
  std::vector<YearRecord> years;  ///< the steady year, or whole turns of the cycle
  double period = unknown;        ///< years; the mean time between peaks if it never repeats
  bool repeats = false;
  std::optional<FixedPoint> fixed_point;  ///< stable or not, if one was found
  std::vector<Rare> rare;                 ///< by species
  State state;                            ///< at the end of those years

  bool is_settled() const { return kind == Kind::steady || kind == Kind::cycle; }
  bool is_extinct(std::size_t species) const;

  /// steady, cycle, extinct or unsettled.
  std::string_view state_of(std::size_t species) const;

  double mean(std::size_t species, Callback<double(const Ledger&)> quantity) const;
};

/// Each lake starts from the answer for the one before it, where that is steady and fits.
/// `patience` is the most years to wait for a lake that has no stable fixed point.
std::vector<LongRun> long_runs(std::span<const Settled> lakes, int patience = usual_patience,
                               const LongRun* near = nullptr);

/// The same for one lake that is close to a solved one, without the growth rates when rare.
LongRun long_run_near(const Settled& settled, const LongRun& near, int patience);

/// The lake as a species would find it on arriving.
State residents(const Settled& settled, std::size_t species, int patience);

/// Runs the years until the lake shows what it does. `rare` tells which species cannot last.
LongRun watch(const Settled& settled, const std::vector<Rare>& rare, int patience);

}  // namespace shoal
