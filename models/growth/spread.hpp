#pragma once

#include <vector>

#include "models/math.hpp"

namespace shoal {

/// Lengths that are normal about the cohort's mean, and taken afresh as normal at every instant:
/// fishing changes a cohort's number and never its shape (Clark, Alexander and Gowing 1980).
template <class T = double>
struct NormalLengths {
  T mean;  ///< mm
  T sd;    ///< mm

  /// The fish shorter than some length: their share, and the sum of their departures from the mean.
  struct Tail {
    T share;
    T departure;
  };

  Tail below(const T& length) const {
    constexpr double far = 9;  // standard deviations; the tail past it is under 1e-18
    const T score = at_most(at_least<T>((length - mean) / (sd + tiny), -far), far);
    return {normal_cdf(score), -sd * normal_pdf(score)};
  }

  /// The share with from <= length < to, where a cohort with no spread is all at its mean.
  T share_between(const T& from, const T& to) const {
    constexpr double round_trip = 1 + 1e-12;  // a length that has been a weight may lose a digit
    if (sd == 0) return from <= mean * round_trip && mean * round_trip < to ? 1 : 0;
    return normal_cdf((to - mean) / sd) - (from > 0 ? normal_cdf((from - mean) / sd) : 0);
  }

  /// The mean length of the fish between two cuts.
  T mean_between(const Tail& low, const Tail& high) const {
    constexpr double noise = 1e-14;  // a smaller share is lost in the rounding of two tails
    const T share = at_least<T>(high.share - low.share, noise);
    return at_least<T>(mean + (high.departure - low.departure) / share, 0.0);
  }
};

/// A share of each year class that stays longer or shorter than the mean for life, so that a size
/// limit can strip out the fast growers.
struct GrowthGroup {
  double share = 1;
  double length_factor = 1;
};

/// Groups at even spaces over +-3 standard deviations, with normal shares and exactly this
/// coefficient of variation.
inline std::vector<GrowthGroup> growth_groups(int count, double variation) {
  std::vector<GrowthGroup> groups;
  double total = 0;
  double variance = 0;
  for (int group = 0; group < count; ++group) {
    const double score = 6 * ((group + 0.5) / count - 0.5);
    groups.push_back({normal_pdf(score), score});
    total += normal_pdf(score);
    variance += normal_pdf(score) * score * score;
  }
  for (GrowthGroup& group : groups) {
    group = {group.share / total,
             1 + variation * group.length_factor / std::sqrt(variance / total)};
  }
  return groups;
}

}  // namespace shoal
