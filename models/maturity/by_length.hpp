#pragma once

#include "models/maturity/maturity.hpp"

namespace shoal {

/// Each fish matures on passing a length that is normal among fish. In a cohort whose own lengths
/// are normal, p = Phi((L - L_mat) / s) with s^2 the sum of the two variances.
struct LengthMaturity {
  double length = 0;  ///< L_mat, mm
  double sd = 0;      ///< mm; zero for a knife edge

  double share(const Fish& fish) const { return share_of(fish.lengths); }

  double share_of(const NormalLengths<>& cohort) const {
    const double spread = std::hypot(sd, cohort.sd);
    if (spread == 0) return cohort.mean >= length * (1 - 1e-12) ? 1 : 0;
    return normal_cdf((cohort.mean - length) / spread);
  }

  /// The mean length of the mature fish, which are the cohort's longer ones.
  double spawner_length(const NormalLengths<>& cohort) const {
    if (cohort.sd == 0) return cohort.mean;
    const double spread = std::hypot(sd, cohort.sd);
    const double excess = normal_pdf((cohort.mean - length) / spread) / (share_of(cohort) + tiny);
    return cohort.mean + cohort.sd * cohort.sd / spread * excess;
  }

  MaturityTraits traits() const { return {{.length = true}, sd}; }

  Description describe(const Wording& say) const {
    return {"Fish mature at " + say.length(length) + ".", "went by length"};
  }
};

}  // namespace shoal
