#pragma once

/// Each kind of gear gives a cohort's catch, and returns its fishing death rate. One that
/// `reshapes` may add to its production.

#include "engine/kernel/batch.hpp"

namespace shoal::kernel {

/// A cohort of one length, wholly within one band of the rules.
struct KnifeEdge {
  static constexpr bool reshapes = false;
  static Lanes fish(const StockLanes& /*stock*/, const CohortLanes& cohort, const Lanes& number,
                    const Lanes& mass, Lanes& /*production*/, Lanes* change) {
    if (cohort.catch_at > 0) {
      change[cohort.catch_at] = cohort.catch_rate * number;
      change[cohort.catch_at + 1] = cohort.catch_rate * mass;
    }
    return cohort.fishing;
  }
};

/// Any other, whose catch and deaths `fish_with_fleets` has found.
struct Fleets {
  static constexpr bool reshapes = true;
  static Lanes fish(const StockLanes& /*stock*/, const CohortLanes& cohort, const Lanes& /*number*/,
                    const Lanes& /*mass*/, Lanes& production, Lanes* change) {
    production += cohort.reshaping;
    return change[cohort.hazard_at] = cohort.fishing;
  }
};

struct Logistic {
  static constexpr bool reshapes = false;
  static Lanes fish(const StockLanes& stock, const CohortLanes& cohort, const Lanes& number,
                    const Lanes& mass, Lanes& /*production*/, Lanes* change) {
    const Lanes share = stock.logistic.share(cohort.length);
    change[cohort.catch_at] = share * cohort.catch_rate * number;
    change[cohort.catch_at + 1] = share * cohort.catch_rate * mass;
    return change[cohort.hazard_at] = share * cohort.fishing;
  }
};

/// A cohort whose lengths are normal, across the bands. It gets its shape back after its heavier or
/// lighter fish are taken, and the growth which that implies counts as production.
struct Spread {
  static constexpr bool reshapes = true;
  static Lanes fish(const StockLanes& stock, const CohortLanes& cohort, const Lanes& number,
                    const Lanes& mass, Lanes& production, Lanes* change) {
    const NormalLengths<Lanes> lengths{cohort.length, cohort.length * cohort.variation};
    const Lanes& exponent = stock.length_weight.b;
    Lanes share_below = Lanes::Zero();
    Lanes weight_below = Lanes::Zero();
    Lanes* caught = change + cohort.catch_at;
    Lanes deaths = Lanes::Zero();
    for (const BandLanes& band : stock.bands) {
      const auto tail = lengths.below(band.top);
      const Lanes share = tail.share - std::exchange(share_below, tail.share);
      Lanes weight_share;
      if (stock.weighs_mean_length) {
        const Lanes length =
            lengths.mean_between(lengths.below(band.rule_bottom), lengths.below(band.rule_top));
        weight_share = share * power<Lanes>(length / (cohort.length + tiny), exponent);
      } else {
        const Lanes weight = lengths.weight_of(tail, exponent) / cohort.weight_ratio;
        weight_share = (weight - std::exchange(weight_below, weight)).max(0.0);
      }
      const Lanes rate = cohort.exposure * band.catch_rate;
      caught[0] = rate * share * number;
      caught[1] = rate * weight_share * mass;
      deaths += rate * share * band.killed;
      production += rate * band.killed * (weight_share - share) * mass;
      caught += 2;
    }
    return change[cohort.hazard_at] = deaths;
  }
};

}  // namespace shoal::kernel
