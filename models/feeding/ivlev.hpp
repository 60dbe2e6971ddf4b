#pragma once

#include <tuple>

#include "models/math.hpp"

namespace shoal {

/// Ivlev (1961): the share of a full ration that a fish finds, f = 1 - exp(-S P).
template <class T = double>
struct IvlevFeeding {
  T coefficient{};  ///< S, m3/mg

  T level(const T& food) const { return 1.0 - decay<T>(coefficient * food); }

  static auto fields(auto& law) { return std::tie(law.coefficient); }
};

}  // namespace shoal
