#pragma once

/// Eigen's dense solvers, behind plain functions so that their templates are compiled once.

#include <optional>
#include <vector>

namespace shoal {

/// Square.
class Matrix {
 public:
  explicit Matrix(std::size_t size = 0) : size_(size), values_(size * size) {}

  std::size_t size() const { return size_; }
  double& operator()(std::size_t row, std::size_t column) { return values_[column * size_ + row]; }
  double operator()(std::size_t row, std::size_t column) const {
    return values_[column * size_ + row];
  }

  /// The x for which this times x is `right`. Not finite if the matrix is singular.
  std::vector<double> solve(const std::vector<double>& right) const;
  Matrix inverse() const;
  std::vector<double> diagonal() const;
  /// Cholesky's lower triangle L, with L L' equal to this. Nothing unless it is positive definite.
  std::optional<Matrix> root() const;
  std::vector<double> times(const std::vector<double>& vector) const;

 private:
  std::size_t size_;
  std::vector<double> values_;
};

}  // namespace shoal
