#pragma once

#include "estimation/posterior.hpp"
#include "experiments/calibration/problem.hpp"

namespace shoal {

/// How far a calibration's uncertainty is to be worked out.
struct UncertaintySettings {
  bool has_intervals = false;
  std::optional<PosteriorSettings> posterior;
};

/// Writes `parameters`, and as asked `correlations` and `posterior`; and warns where they are not
/// to be trusted. `rivals` are where searches ended with a misfit within 1 of the best. Returns
/// remarks for the summary.
std::vector<std::string> write_parameters(const Case& whole, const Problem& problem,
                                          const FittedPoint& best, const std::vector<Point>& rivals,
                                          const UncertaintySettings& settings);

/// Writes `residuals` and `series`, and their totals in the summary's row; and warns of errors that
/// do not behave as their likelihood says.
void write_residuals(const Case& whole, const Problem& problem, const Problem::Fit& fit,
                     Table& summary);

}  // namespace shoal
