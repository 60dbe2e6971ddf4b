#include "support/arnoldi.hpp"

#include <Eigen/Eigenvalues>

namespace shoal {
namespace {

/// No life is long enough to need more: the vectors needed go as the ages that matter.
constexpr std::size_t most_vectors = 600;

}  // namespace

Arnoldi::Arnoldi(const VectorXd& start, double noise)
    : noise_(noise), basis_{start / start.norm()} {}

void Arnoldi::take(VectorXd product) {
  VectorXd& column = hessenberg_.emplace_back(VectorXd::Zero(std::ssize(basis_) + 1));
  for (int pass = 0; pass < 2; ++pass) {  // the second restores what rounding takes from the first
    for (std::size_t each = 0; each < basis_.size(); ++each) {
      const double overlap = product.dot(basis_[each]);
      column[each] += overlap;
      product = product - overlap * basis_[each];
    }
  }
  const double remainder = column.tail<1>()[0] = product.norm();
  is_done_ = !std::isfinite(remainder);
  if (is_done_) return;
  const bool is_whole = remainder < 10 * noise_ || std::ssize(basis_) == product.size();
  if (is_whole || basis_.size() >= next_estimate_) estimate(is_whole);
  is_done_ |= is_whole || basis_.size() >= most_vectors;
  if (!is_done_) basis_.push_back(product / remainder);
}

/// Whether the start vector is wiped out by some power of the matrix. All the eigenvalues are then
/// 0, though noise would scatter them over a wide ring.
bool Arnoldi::is_nilpotent() const {
  VectorXd power = VectorXd::Ones(1);
  for (Index step = 0; step < std::ssize(hessenberg_); ++step) {
    VectorXd next = VectorXd::Zero(step + 2);
    for (Index column = 0; column <= step; ++column)
      next.head(column + 2) += power[column] * hessenberg_[column];
    if (next.norm() < 100 * noise_) return true;
    power = next / next.norm();
  }
  return false;
}

void Arnoldi::estimate(bool is_last) {
  const auto size = static_cast<Index>(hessenberg_.size());
  next_estimate_ = hessenberg_.size() + hessenberg_.size() / 4;
  if (is_nilpotent()) {
    eigenvalue_ = 0;
    is_done_ = true;
    return;
  }
  MatrixXd square = MatrixXd::Zero(size, size);
  for (Index column = 0; column < size; ++column) {
    for (Index row = 0; row < std::min(column + 2, size); ++row)
      square(row, column) = hessenberg_[column][row];
  }
  const Eigen::EigenSolver<MatrixXd> solver(square, !is_last);
  if (solver.info() != Eigen::Success) return;
  Index leading = 0;
  solver.eigenvalues().cwiseAbs().maxCoeff(&leading);
  is_done_ = is_last ||
             hessenberg_.back()[size] * std::abs(solver.eigenvectors()(size - 1, leading)) < noise_;
  if (is_done_) eigenvalue_ = solver.eigenvalues()[leading];
}

}  // namespace shoal
