#include "support/matrix.hpp"

#include <Eigen/LU>

namespace shoal {

std::vector<double> Matrix::solve(const std::vector<double>& right) const {
  const auto size = static_cast<Eigen::Index>(size_);
  const Eigen::PartialPivLU<Eigen::MatrixXd> factors(
      Eigen::MatrixXd::Map(values_.data(), size, size));
  const Eigen::VectorXd solution =
      factors.solve(Eigen::VectorXd(Eigen::VectorXd::Map(right.data(), size)));
  return {solution.data(), solution.data() + size};
}

std::vector<double> Matrix::inverse_diagonal() const {
  std::vector<double> diagonal;
  for (std::size_t each = 0; each < size_; ++each) {
    std::vector<double> unit(size_);
    unit[each] = 1;
    diagonal.push_back(solve(unit)[each]);
  }
  return diagonal;
}

}  // namespace shoal
