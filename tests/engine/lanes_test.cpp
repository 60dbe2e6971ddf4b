#include "engine/kernel/lanes.hpp"

#include "tests/support/testing.hpp"

namespace shoal::test {

TEST_CASE("The kernel's exponential is the standard library's, but for rounding") {
  const auto decayed = [](double x) { return decay<kernel::Lanes>(kernel::Lanes::Constant(x))[0]; };
  double worst = 0;
  for (int step = 0; step < 4000; ++step) {
    for (const double x : {1e-9 * std::pow(1.0068, step), -0.001 * step}) {
      // Rounding x itself moves exp(-x) by x times as much.
      worst = std::max(worst, std::abs(decayed(x) / std::exp(-x) - 1) / (1 + std::abs(x)));
    }
  }
  CHECK(worst < 3 * std::numeric_limits<double>::epsilon());
  CHECK(decayed(0) == 1);
  CHECK(1 - decayed(infinity) == 1);
  CHECK(std::isnan(decayed(unknown)));
}

}  // namespace shoal::test
