#pragma once

#include <optional>
#include <vector>

#include "models/harvest/bag_limit.hpp"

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

/// The part of a fishery that a regulation states.
struct Limits {
  std::vector<LegalRange> keep{LegalRange{}};
  BagLimit bag;
  std::vector<ClosedSeason> closed;
  bool closed_to_harvest_only = false;

  bool is_closed(double day) const {
    return std::ranges::any_of(closed, [&](auto& each) { return each.holds(day); });
  }
  bool has_fishing(double day) const { return closed_to_harvest_only || !is_closed(day); }
};

}  // namespace shoal
