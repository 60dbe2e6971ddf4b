#pragma once

#include <complex>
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
    return with_season(year, day, std::cos(angle(day + 0.5 - peak_day)));
  }

  using Days = std::array<double, static_cast<std::size_t>(days_per_year)>;

  /// Every day of a year, but for rounding. It needs no cosine for each.
  Days in_year(int year) const {
    static const std::vector<std::complex<double>> middays = [] {
      std::vector<std::complex<double>> turns;
      for (int day = 0; day < days_per_year; ++day)
        turns.push_back(std::polar(1.0, angle(day + 0.5)));
      return turns;
    }();
    const std::complex peak = std::polar(1.0, angle(peak_day));
    Days days{};
    if (series.size() == days.size() && series_is_daily && amplitude == 0 && rise == 0) {
      std::ranges::copy(series, days.begin());
      return days;
    }
    for (std::size_t day = 0; day < days.size(); ++day)
      days[day] =
          with_season(year, static_cast<int>(day),
                      middays[day].real() * peak.real() + middays[day].imag() * peak.imag());
    return days;
  }

 private:
  static double angle(double days) { return 2 * std::numbers::pi * days / days_per_year; }

  double with_season(int year, int day, double cosine) const {
    const std::size_t entry = entries(year - 1) + (series_is_daily ? day : 0);
    const double elapsed = year - 1 + (day + 0.5) / days_per_year;
    return (series.empty() ? mean : series[entry % series.size()]) + amplitude * cosine +
           rise * (elapsed < rise_years ? elapsed / rise_years : 1);
  }
};

}  // namespace shoal
