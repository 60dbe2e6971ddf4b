#pragma once

#include <vector>

#include "models/math.hpp"

namespace shoal {

/// Something that the lake is given, such as its temperature: a constant, a seasonal cosine or a
/// series, plus a trend. Each day's value holds for that day.
struct Forcing {
  double mean = 0;
  double amplitude = 0;
  double peak_day = 0;
  std::vector<double> series;  ///< stands in for the mean
  bool series_is_daily = true;
  bool series_repeats = false;
  double rise = 0;        ///< added in full once `rise_years` have passed
  double rise_years = 0;  ///< the rise is linear until then

  bool changes_daily() const {
    return amplitude != 0 || (!series.empty() && series_is_daily) || rise_years > 0;
  }

  /// How many entries of the series a run of this many years needs.
  std::size_t entries(int years) const {
    return static_cast<std::size_t>(years) * (series_is_daily ? 365 : 1);
  }

  double at(int year, int day) const {
    const double midday = day + 0.5;
    const std::size_t entry = entries(year - 1) + (series_is_daily ? day : 0);
    const double elapsed = year - 1 + midday / days_per_year;
    return (series.empty() ? mean : series[entry % series.size()]) +
           amplitude * std::cos(2 * std::numbers::pi * (midday - peak_day) / days_per_year) +
           rise * (elapsed < rise_years ? elapsed / rise_years : 1);
  }
};

}  // namespace shoal
