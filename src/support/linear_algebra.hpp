#pragma once

#include <Eigen/Core>
#include <vector>

#include "models/math.hpp"

namespace shoal {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A view of a list that was built entry by entry. The list must outlive it.
inline Eigen::Map<const VectorXd> as_vector(const std::vector<double>& list) {
  return {list.data(), std::ssize(list)};
}

/// The greatest size of any entry; infinite if one is not a number.
inline double max_norm(const VectorXd& vector) {
  return vector.allFinite() ? vector.lpNorm<Eigen::Infinity>() : infinity;
}

}  // namespace shoal
