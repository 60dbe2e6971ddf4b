#include "engine/normal_tail.hpp"

#include <cmath>
#include <numbers>

namespace shoal {

/// The polynomial through Chebyshev's nodes, by Newton's divided differences.
const std::array<double, NormalTail::count>& NormalTail::terms() {
  static const std::array<double, count> found = [] {
    using Wide = long double;
    constexpr Wide pi = std::numbers::pi_v<Wide>;
    std::array<Wide, count> nodes{};
    std::array<Wide, count> differences{};
    for (std::size_t each = 0; each < count; ++each) {
      nodes[each] = std::cos(pi * (static_cast<Wide>(each) + 0.5L) / count);
      const Wide score = scale / (nodes[each] + shift) - pole;
      differences[each] =
          std::erfc(score / std::sqrt(2.0L)) * std::exp(score * score / 2) * std::sqrt(pi / 2);
    }
    for (std::size_t order = 1; order < count; ++order) {
      for (std::size_t each = count - 1; each >= order; --each)
        differences[each] =
            (differences[each] - differences[each - 1]) / (nodes[each] - nodes[each - order]);
    }
    std::array<Wide, count> wide{};
    for (std::size_t each = count; each-- > 0;) {
      for (std::size_t power = count; power-- > 0;)
        wide[power] = (power > 0 ? wide[power - 1] : differences[each]) - nodes[each] * wide[power];
    }
    std::array<double, count> narrow{};
    for (std::size_t power = 0; power < count; ++power)
      narrow[power] = static_cast<double>(wide[power]);
    return narrow;
  }();
  return found;
}

}  // namespace shoal
