#pragma once

#include <vector>

#include "models/maturity/maturity.hpp"

namespace shoal {

/// A mature share for each age class, which holds all year.
struct AgeMaturity {
  std::vector<double> shares;  ///< from the first class on

  double share(const Fish& fish) const { return by_class(shares, fish.age_class); }

  MaturityTraits traits() const { return {}; }

  Description describe(const Wording& say) const {
    const auto first = std::ranges::find_if(shares, [](double each) { return each > 0; });
    const auto age = say.first_age + (first - shares.begin());
    if (first == shares.end() || age > say.last_age) return {"No fish matures.", "went by age"};
    return {(*first < 1 ? "Fish start to mature at age " : "Fish mature at age ") +
                std::to_string(age) + ".",
            "went by age"};
  }
};

}  // namespace shoal
