#pragma once

#include <vector>

#include "models/math.hpp"

namespace shoal {

/// How a year's growth, natural death or fishing is shared among seasons. Within a season the
/// process runs evenly. With no seasons it runs evenly all year.
struct Seasons {
  std::vector<double> starts;               ///< days, rising from 0
  std::vector<std::vector<double>> shares;  ///< by class, then season; a class's sum to 1

  bool even() const { return starts.empty(); }

  /// The process's pace on this day, as a multiple of its yearly mean.
  double intensity(std::size_t age_class, double day) const {
    if (even()) return 1;
    const std::size_t season = season_of(day);
    return by_class(shares, age_class)[season] * days_per_year / length(season);
  }

  /// The share of the year's total that is done by this day.
  double elapsed(std::size_t age_class, double day) const {
    if (even()) return day / days_per_year;
    double done = 0;
    for (std::size_t season = 0; season < starts.size(); ++season) {
      const double passed = std::clamp((day - starts[season]) / length(season), 0.0, 1.0);
      done += by_class(shares, age_class)[season] * passed;
    }
    return done;
  }

  /// The first day by which this share, above 0 and below 1, is done.
  double day_at(std::size_t age_class, double share) const {
    if (even()) return share * days_per_year;
    for (std::size_t season = 0; season < starts.size(); ++season) {
      const double part = by_class(shares, age_class)[season];
      if (share <= part) return starts[season] + length(season) * share / part;
      share -= part;
    }
    return days_per_year;
  }

 private:
  std::size_t season_of(double day) const {
    return std::upper_bound(starts.begin() + 1, starts.end(), day) - starts.begin() - 1;
  }

  double length(std::size_t season) const {
    return (season + 1 < starts.size() ? starts[season + 1] : days_per_year) - starts[season];
  }
};

}  // namespace shoal
