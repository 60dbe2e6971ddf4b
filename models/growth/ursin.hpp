#pragma once

#include <cmath>
#include <tuple>

namespace shoal {

/// Ursin (1967), as Jensen's (1991) equations 3 to 5 give it. A fish eats f h W^m, and
///
///   dW/dt = (1 - a) b (1 - A f) f h W^m - k W^n.
///
/// Jensen's equation 7, dW/dt = C f W^m - k W^n, is the case h = C, b = 1 and a = A = 0.
template <class T = double>
struct UrsinGrowth {
  T ration{};                ///< h, g^(1-m) per year
  T anabolic_exponent{};     ///< m
  T catabolism{};            ///< k, g^(1-n) per year
  T catabolic_exponent{};    ///< n
  T assimilation{};          ///< b
  T assimilation_decline{};  ///< A
  T feeding_catabolism{};    ///< a

  /// h W^(m-1): a full ration, in body weights per year.
  T full_ration(const T& weight) const { return ration * std::pow(weight, anabolic_exponent - 1); }

  /// k W^(n-1): the cost of living, in body weights per year.
  T fasting_loss(const T& weight) const {
    return catabolism * std::pow(weight, catabolic_exponent - 1);
  }

  /// (1 - a) b (1 - A f) f: the share of a full ration that becomes flesh at feeding level f.
  T kept_share(const T& level) const {
    return (1.0 - feeding_catabolism) * assimilation * (1.0 - assimilation_decline * level) * level;
  }

  /// (dW/dt) / W, per year.
  static T relative_growth(const T& kept_share, const T& full_ration, const T& fasting_loss) {
    return kept_share * full_ration - fasting_loss;
  }

  /// The weight that a fish tends to on a full ration.
  T asymptotic_weight() const {
    return std::pow(kept_share(1) * ration / catabolism,
                    1 / (catabolic_exponent - anabolic_exponent));
  }

  static auto fields(auto& law) {
    return std::tie(law.ration, law.anabolic_exponent, law.catabolism, law.catabolic_exponent,
                    law.assimilation, law.assimilation_decline, law.feeding_catabolism);
  }
};

}  // namespace shoal
