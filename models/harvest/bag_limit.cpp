#include "models/harvest/bag_limit.hpp"

namespace shoal {
namespace {

/// A negative binomial count X, walked upwards from 0.
class CatchOfATrip {
 public:
  CatchOfATrip(double mean, double dispersion)
      : mean_(mean),
        dispersion_(dispersion),
        tail_ratio_(mean / (mean + dispersion)),
        log_scale_(-dispersion * std::log1p(mean / dispersion)),
        scale_(std::exp(log_scale_)),
        above_(-std::expm1(log_scale_)),
        negligible_(1e-18 * above_) {}

  double count() const { return count_; }
  double exactly() const { return scaled_chance_ * scale_; }
  double above() const { return above_; }
  bool is_spent() const { return count_ > mean_ && exactly() <= negligible_; }

  void next() {
    scaled_chance_ *= (count_ + dispersion_) / (count_ + 1) * tail_ratio_;
    ++count_;
    // The chance of no fish may underflow, so its scale is kept apart.
    if (scaled_chance_ > 1e100) {
      log_scale_ += std::log(std::exchange(scaled_chance_, 1));
      scale_ = std::exp(log_scale_);
    }
    above_ = std::max(0.0, above_ - exactly());
  }

 private:
  double mean_;
  double dispersion_;
  double tail_ratio_;  ///< of one chance to the one before, far out
  double log_scale_;
  double scale_;
  double above_;
  double negligible_;
  double count_ = 0;
  double scaled_chance_ = 1;
};

struct Capped {
  double mean = 0;     ///< of min(X, cap)
  double reaches = 1;  ///< the chance that X >= cap
};

Capped capped(double mean, double dispersion, double cap) {
  if (cap == infinity) return {mean, 0};
  Capped result;
  for (CatchOfATrip trip(mean, dispersion); trip.count() < cap; trip.next()) {
    if (trip.is_spent()) return {mean, 0};
    result.mean += result.reaches = trip.above();
  }
  return result;
}

double kept_share(double kept, double offered, double cap) {
  return offered > 0 ? kept / offered : (cap > 0 ? 1 : 0);
}

}  // namespace

/// With a bag of B and L large fish, the first B - L small fish are always kept. Any other fish is
/// kept only if it is among the trip's first B, and that makes every sum finite.
BagOutcome outcome_of(const BagLimit& bag, double small, double large, double dispersion) {
  const double all = small + large;
  if (bag.large_fish >= bag.fish || large <= 0) {
    const Capped kept = capped(all, dispersion, bag.fish);
    const double share = kept_share(kept.mean, all, bag.fish);
    return {share, bag.large_fish > 0 ? share : 0, kept.reaches};
  }
  if (bag.fish == infinity) return {1, capped(large, dispersion, bag.large_fish).mean / large, 0};

  const double small_room = bag.fish - bag.large_fish;
  const double is_large = large / all;
  const Capped first_small = capped(small, dispersion, small_room);
  BagOutcome sums{first_small.mean, 0, first_small.reaches};
  // The chance of each number of large fish so far, up to the limit.
  std::vector<double> chances(static_cast<std::size_t>(bag.large_fish));
  if (!chances.empty()) chances.front() = 1;
  for (CatchOfATrip trip(all, dispersion); trip.count() < bag.fish && !trip.is_spent();
       trip.next()) {
    double has_room = 0;
    double is_past_first_small = 0;
    for (std::size_t each = chances.size(); each-- > 0;) {
      has_room += chances[each];
      if (trip.count() - static_cast<double>(each) >= small_room)
        is_past_first_small += chances[each];
      chances[each] =
          (1 - is_large) * chances[each] + (each > 0 ? is_large * chances[each - 1] : 0);
    }
    sums.large_kept += trip.above() * is_large * has_room;
    sums.small_kept += trip.above() * (1 - is_large) * is_past_first_small;
    sums.trips_full -= trip.exactly() * is_past_first_small;
  }
  return {kept_share(sums.small_kept, small, bag.fish), sums.large_kept / large,
          std::max(0.0, sums.trips_full)};
}

}  // namespace shoal
