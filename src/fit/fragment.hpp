#pragma once

#include "fit/fit.hpp"

namespace shoal {

/// In another unit.
inline Coefficient scaled(const Coefficient& coefficient, double factor) {
  return {coefficient.value * factor, coefficient.error * factor};
}

/// A line of a fragment: the key, its value and its standard error.
std::string fitted_line(std::string_view key, const Coefficient& fitted,
                        const std::string& unit = "", std::string_view remark = "");

/// The observations, and the curve wherever it has a value.
Chart plot_fit(Chart chart, const std::vector<Observation>& data, Callback<double(double)> curve);

/// The survey's account, then the notes and warnings, as comments above the YAML.
Fit write_fragment(std::string_view what, const Survey& survey, const std::string& yaml,
                   Chart chart, std::string failure = "");

/// Puts the result in words at the head of the fit's report.
void lead_with(Fit& fit, std::string answer);

}  // namespace shoal
