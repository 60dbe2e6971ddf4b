#include "support/matrix.hpp"

#include <Eigen/Cholesky>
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

Matrix Matrix::inverse() const {
  const auto size = static_cast<Eigen::Index>(size_);
  Matrix result(size_);
  Eigen::MatrixXd::Map(result.values_.data(), size, size) =
      Eigen::PartialPivLU<Eigen::MatrixXd>(Eigen::MatrixXd::Map(values_.data(), size, size))
          .inverse();
  return result;
}

std::vector<double> Matrix::diagonal() const {
  std::vector<double> values;
  for (std::size_t each = 0; each < size_; ++each) values.push_back((*this)(each, each));
  return values;
}

std::optional<Matrix> Matrix::root() const {
  const auto size = static_cast<Eigen::Index>(size_);
  const Eigen::LLT<Eigen::MatrixXd> factors(Eigen::MatrixXd::Map(values_.data(), size, size));
  if (factors.info() != Eigen::Success) return std::nullopt;
  Matrix result(size_);
  Eigen::MatrixXd::Map(result.values_.data(), size, size) = factors.matrixL();
  return result;
}

std::vector<double> Matrix::times(const std::vector<double>& vector) const {
  std::vector<double> product(size_);
  for (std::size_t column = 0; column < size_; ++column) {
    for (std::size_t row = 0; row < size_; ++row)
      product[row] += (*this)(row, column) * vector[column];
  }
  return product;
}

}  // namespace shoal
