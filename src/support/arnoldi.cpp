#include "support/arnoldi.hpp"

#include <Eigen/Eigenvalues>

namespace shoal {
namespace {

/// No life is long enough to need more: the vectors needed go as the ages that matter.
constexpr std::size_t most_vectors = 600;

}  // namespace

Arnoldi::Arnoldi(const Point& start, double noise)
    : noise_(noise), basis_{scaled(start, 1 / norm(start))} {}

void Arnoldi::take(Point product) {
  Point& column = hessenberg_.emplace_back(basis_.size() + 1);
  for (int pass = 0; pass < 2; ++pass) {  // the second restores what rounding takes from the first
    for (std::size_t each = 0; each < basis_.size(); ++each) {
      const double overlap = dot(product, basis_[each]);
      column[each] += overlap;
      product = plus(std::move(product), -overlap, basis_[each]);
    }
  }
  column.back() = norm(product);
  is_done_ = !std::isfinite(column.back());
  if (is_done_) return;
  const bool is_whole = column.back() < 10 * noise_ || basis_.size() == product.size();
  if (is_whole || basis_.size() >= next_estimate_) estimate(is_whole);
  is_done_ |= is_whole || basis_.size() >= most_vectors;
  if (!is_done_) basis_.push_back(scaled(std::move(product), 1 / column.back()));
}

/// Whether the start vector is wiped out by some power of the matrix. All the eigenvalues are then
/// 0, though noise would scatter them over a wide ring.
bool Arnoldi::is_nilpotent() const {
  Point power{1};
  for (std::size_t step = 0; step < hessenberg_.size(); ++step) {
    Point next(step + 2);
    for (std::size_t column = 0; column <= step; ++column) {
      for (std::size_t row = 0; row < column + 2; ++row)
        next[row] += hessenberg_[column][row] * power[column];
    }
    if (norm(next) < 100 * noise_) return true;
    power = scaled(next, 1 / norm(next));
  }
  return false;
}

void Arnoldi::estimate(bool is_last) {
  const auto size = static_cast<Eigen::Index>(hessenberg_.size());
  next_estimate_ = hessenberg_.size() + hessenberg_.size() / 4;
  if (is_nilpotent()) {
    eigenvalue_ = 0;
    is_done_ = true;
    return;
  }
  Eigen::MatrixXd square = Eigen::MatrixXd::Zero(size, size);
  for (Eigen::Index column = 0; column < size; ++column) {
    for (Eigen::Index row = 0; row < std::min(column + 2, size); ++row)
      square(row, column) = hessenberg_[column][row];
  }
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(square, !is_last);
  if (solver.info() != Eigen::Success) return;
  Eigen::Index leading = 0;
  solver.eigenvalues().cwiseAbs().maxCoeff(&leading);
  is_done_ =
      is_last ||
      hessenberg_.back().back() * std::abs(solver.eigenvectors()(size - 1, leading)) < noise_;
  if (is_done_) eigenvalue_ = solver.eigenvalues()[leading];
}

}  // namespace shoal
