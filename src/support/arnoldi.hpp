#pragma once

#include <complex>
#include <optional>

#include "support/linear_algebra.hpp"

namespace shoal {

/// Arnoldi's (1951) method for the eigenvalue of greatest modulus, of a matrix that is known only
/// by its products with vectors. The caller makes each product, so that many can be made side by
/// side.
class Arnoldi {
 public:
  /// `noise` is the error of a product with a unit vector.
  Arnoldi(const VectorXd& start, double noise);

  bool is_done() const { return is_done_; }
  /// The unit vector whose product is wanted next.
  const VectorXd& vector() const { return basis_.back(); }
  void take(VectorXd product);

  /// Nothing if it could not be found.
  std::optional<std::complex<double>> eigenvalue() const { return eigenvalue_; }

 private:
  bool is_nilpotent() const;
  void estimate(bool is_last);

  double noise_;
  std::vector<VectorXd> basis_;
  std::vector<VectorXd>
      hessenberg_;  ///< by column; each has one more entry than its number, from 1
  std::size_t next_estimate_ = 16;
  std::optional<std::complex<double>> eigenvalue_;
  bool is_done_ = false;
};

}  // namespace shoal
