#include "support/matrix.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <algorithm>
#include <numeric>

namespace shoal {
namespace {

/// The indices that lie on some loop of influence. The others add only zero eigenvalues, but as a
/// long chain they would turn rounding noise into large ones.
std::vector<std::size_t> loops(const Matrix& matrix) {
  constexpr double noise = 1e-8;
  std::vector<std::size_t> kept(matrix.size());
  std::iota(kept.begin(), kept.end(), 0);
  for (std::size_t dropped = 1; dropped > 0;) {
    const std::vector<std::size_t> others = kept;
    dropped = std::erase_if(kept, [&](std::size_t each) {
      return std::ranges::none_of(
                 others,
                 [&](std::size_t other) { return std::abs(matrix(each, other)) > noise; }) ||
             std::ranges::none_of(
                 others, [&](std::size_t other) { return std::abs(matrix(other, each)) > noise; });
    });
  }
  return kept;
}

}  // namespace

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

std::complex<double> Matrix::leading_eigenvalue() const {
  const std::vector<std::size_t> kept = loops(*this);
  if (kept.empty()) return 0;
  Eigen::MatrixXd core(kept.size(), kept.size());
  for (Eigen::Index row = 0; row < core.rows(); ++row) {
    for (Eigen::Index column = 0; column < core.cols(); ++column)
      core(row, column) = (*this)(kept[row], kept[column]);
  }
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(core, false);
  const std::complex<double>* values = solver.eigenvalues().data();
  return *std::ranges::max_element(values, values + core.rows(), {},
                                   [](std::complex<double> each) { return std::abs(each); });
}

}  // namespace shoal
