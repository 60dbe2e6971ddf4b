#include "support/anderson.hpp"

namespace shoal {

Point Anderson::step(const Point& point, const Point& plain_step) {
  constexpr std::size_t remembered = 25;
  // An older change that adds less than this share of a new direction says nothing that the newer
  // ones do not say better.
  constexpr double least_novelty = 3e-3;

  if (!last_.point.empty())
    changes_.push_front({minus(point, last_.point), minus(plain_step, last_.plain_step)});
  if (changes_.size() > remembered) changes_.pop_back();
  last_ = {point, plain_step};

  // Least squares by Gram and Schmidt: the mix of past changes that best cancels the plain step.
  std::vector<Secant> basis;
  Point shift(point.size());
  Point remainder = plain_step;
  for (auto change = changes_.begin(); change != changes_.end();) {
    Secant direction = *change;
    for (const Secant& earlier : basis) {
      const double overlap = dot(direction.plain_step, earlier.plain_step);
      direction = {plus(std::move(direction.point), -overlap, earlier.point),
                   plus(std::move(direction.plain_step), -overlap, earlier.plain_step)};
    }
    const double length = norm(direction.plain_step);
    if (!(length > least_novelty * norm(change->plain_step))) {
      change = changes_.erase(change);
      continue;
    }
    basis.push_back({scaled(std::move(direction.point), 1 / length),
                     scaled(std::move(direction.plain_step), 1 / length)});
    const double share = dot(remainder, basis.back().plain_step);
    shift = plus(std::move(shift), -share, basis.back().point);
    remainder = plus(std::move(remainder), -share, basis.back().plain_step);
    ++change;
  }
  return plus(std::move(shift), 1, remainder);
}

}  // namespace shoal
