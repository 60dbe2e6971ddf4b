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
    T edge;  ///< the departure of that length itself
  };

  Tail below(const T& length) const {
    constexpr double far = 9;  // standard deviations; the tail past it is under 1e-18
    const T score = at_most(at_least<T>((length - mean) / (sd + tiny), -far), far);
    return {normal_cdf(score), -sd * normal_pdf(score), sd * score};
  }

  /// The integral of (L / mean)^b over a tail: its weight, where a fish of the mean length
  /// weighs 1.
  ///
  /// The binomial series of (1 + u)^b is summed over the partial moments of u = L / mean - 1. It is
  /// exact for b = 3, and otherwise within 1e-7 of the whole up to a coefficient of variation of
  /// 0.2. Tails subtract exactly, so no division of the lengths into bands changes their total.
  T weight_of(const Tail& tail, const T& exponent) const {
    constexpr int terms = 8;
    const T per_mean = 1.0 / (mean + tiny);
    const T variance = (sd * per_mean) * (sd * per_mean);
    T earlier_moment = tail.share;
    T day_epsilon = tail.departure * per_mean;
    T boundary = day_epsilon;
    T coefficient = exponent;
    T total = earlier_moment + coefficient * day_epsilon;
    for (int power = 2; power <= terms; ++power) {
      boundary *= tail.edge * per_mean;
      earlier_moment = (power - 1.0) * variance * earlier_moment + boundary;
      std::swap(earlier_moment, day_epsilon);
      coefficient *= (exponent - (power - 1.0)) * (1.0 / power);
      total += coefficient * day_epsilon;
    }
    return total;
  }

  /// The cohort's mean weight, over that of a fish of its mean length.
  static T mean_weight_ratio(const T& variation, const T& exponent) {
    const T zero = 0.0 * variation;
    return NormalLengths{zero + 1.0, variation}.weight_of({zero + 1.0, zero, zero}, exponent);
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
