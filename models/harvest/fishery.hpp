#pragma once

#include <optional>
#include <vector>

#include "models/harvest/vulnerability.hpp"

namespace shoal {

/// Lengths that may be kept: from <= L < to, in mm.
struct LegalRange {
  double from = 0;
  double to = infinity;
  std::optional<double> release;  ///< in place of the fishery's, for these lengths

  bool holds(double length) const { return from <= length && length < to; }
};

/// from <= day < to; it runs through the year's end if `to` comes first.
struct ClosedSeason {
  double from = 0;
  double to = 0;

  bool holds(double day) const {
    return from < to ? from <= day && day < to : from <= day || day < to;
  }
};

/// What the fishery does to a fully vulnerable fish of one length on one day.
struct Fate {
  double catch_rate = 0;         ///< Q, per year
  double released = 0;           ///< r, the share of the catch let go
  double hooking_mortality = 0;  ///< h, the share of those that die
  bool legal = true;
  bool trophy = false;

  double kept() const { return 1 - released; }
  double hooked_to_death() const { return released * hooking_mortality; }
  /// The share of the catch that dies either way.
  double killed() const { return kept() + hooked_to_death(); }

  bool operator==(const Fate&) const = default;
};

/// Clark (1982): vulnerable fish are caught at rate Q and let go with probability r, so they are
/// kept at rate Q (1 - r) and die of hooking at rate Q r h.
struct Fishery {
  double catch_rate = 0;  ///< Q, per year
  double effort = 1;      ///< multiplies Q
  Vulnerability vulnerable;
  std::vector<LegalRange> keep{LegalRange{}};
  double release = 0;     ///< r for legal fish
  double compliance = 1;  ///< r for the rest
  double hooking_mortality = 0;
  double trophy_length = infinity;  ///< mm
  std::vector<ClosedSeason> closed;
  bool closed_to_harvest_only = false;
  /// Takes h as a share of the annual conditional catch rather than of the instantaneous rate.
  bool conditional_hooking = false;
  /// Sets each vulnerable class's Q so that its yield is this share of its day-0 biomass.
  std::optional<double> harvest_share;

  Fate fate(double length, double day) const {
    const auto range = std::ranges::find_if(keep, [&](auto& each) { return each.holds(length); });
    const bool is_closed = std::ranges::any_of(closed, [&](auto& each) { return each.holds(day); });
    Fate result{.hooking_mortality = hooking_mortality,
                .legal = range != keep.end() && !is_closed,
                .trophy = length >= trophy_length};
    result.released = result.legal ? range->release.value_or(release) : compliance;
    if (length >= vulnerable.from_length && (!is_closed || closed_to_harvest_only)) {
      result.catch_rate = effort * (result.legal ? catch_rate : protected_catch_rate());
    }
    return result;
  }

  /// The lengths at which a fish's fate changes, in no order.
  std::vector<double> limits() const {
    std::vector<double> lengths{vulnerable.from_length, trophy_length};
    for (const LegalRange& range : keep) lengths.insert(lengths.end(), {range.from, range.to});
    std::erase_if(lengths, [](double length) { return length <= 0 || length == infinity; });
    return lengths;
  }

 private:
  double protected_catch_rate() const {
    if (!conditional_hooking) return catch_rate;
    if (hooking_mortality == 0) return conditional(catch_rate);
    return instantaneous(hooking_mortality * conditional(catch_rate)) / hooking_mortality;
  }
};

}  // namespace shoal
