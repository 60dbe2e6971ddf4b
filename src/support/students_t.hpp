#pragma once

#include <boost/math/distributions/students_t.hpp>

namespace shoal {

/// How many standard errors a 95% interval reaches to each side, on these degrees of freedom.
inline double t_for_95_percent(double freedom) {
  return quantile(boost::math::students_t(freedom), 0.975);
}

}  // namespace shoal
