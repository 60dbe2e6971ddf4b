#include "support/anderson.hpp"

namespace shoal {

VectorXd Anderson::step(const VectorXd& point, const VectorXd& plain_step) {
  constexpr std::size_t remembered = 25;
  // An older change that adds less than this share of a new direction says nothing that the newer
  // ones do not say better.
  constexpr double least_novelty = 3e-3;

  if (last_.point.size() > 0)
    changes_.push_front({point - last_.point, plain_step - last_.plain_step});
  if (changes_.size() > remembered) changes_.pop_back();
  last_ = {point, plain_step};

  // Least squares by Gram and Schmidt: the mix of past changes that best cancels the plain step.
  std::vector<Secant> basis;
  VectorXd shift = VectorXd::Zero(point.size());
  VectorXd remainder = plain_step;
  for (auto change = changes_.begin(); change != changes_.end();) {
    Secant direction = *change;
    for (const Secant& earlier : basis) {
      const double overlap = direction.plain_step.dot(earlier.plain_step);
      direction = {direction.point - overlap * earlier.point,
                   direction.plain_step - overlap * earlier.plain_step};
    }
    const double length = direction.plain_step.norm();
    if (!(length > least_novelty * change->plain_step.norm())) {
      change = changes_.erase(change);
      continue;
    }
    basis.push_back({direction.point / length, direction.plain_step / length});
    const double share = remainder.dot(basis.back().plain_step);
    shift = shift - share * basis.back().point;
    remainder = remainder - share * basis.back().plain_step;
    ++change;
  }
  return shift + remainder;
}

Anderson Anderson::slopes(double noise) const {
  Anderson learnt;
  for (const Secant& change : changes_) {
    if (change.plain_step.norm() > noise) learnt.changes_.push_back(change);
  }
  return learnt;
}

}  // namespace shoal
