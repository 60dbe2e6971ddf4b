#pragma once

#include "models/law.hpp"

namespace shoal {

struct MaturityTraits {
  /// Maturity by size is settled on the spawning day. By age alone, it holds all year.
  Dependence depends_on;
  double length_sd =
      0;  ///< mm: how the length at maturity differs among fish, where length decides
};

/// Any law of maturity.
struct Maturity : MaturityTraits {
  std::function<double(const Fish&)> share;  ///< of the cohort
  Describe describe;

  template <class Law>
  static Maturity by(Law law) {
    const auto held = shared(std::move(law));
    return {held->traits(), std::bind_front(&Law::share, held),
            std::bind_front(&Law::describe, held)};
  }
};

}  // namespace shoal
