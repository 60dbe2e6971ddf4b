#pragma once

/// Boost.Math's solvers, behind plain functions so that their templates are compiled once.

#include <functional>

namespace shoal {

/// Where the function, whose signs differ at the two ends, is zero; to a relative tolerance.
/// Throws std::runtime_error if they do not differ.
double find_root(const std::function<double(double)>& function, double low, double high,
                 double tolerance);

/// Where the function is greatest between the two ends; to a relative tolerance.
double find_peak(const std::function<double(double)>& function, double low, double high,
                 double tolerance);

}  // namespace shoal
