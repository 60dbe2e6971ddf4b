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

TEST_CASE("So are the kernel's logarithm, power and normal distribution") {
  using kernel::Lanes;
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  double worst_logarithm = 0;
  double worst_power = 0;
  double worst_tail = 0;
  for (int step = -4000; step <= 4000; ++step) {
    for (const double x : {std::pow(1.17, step), 1 + 1e-4 * step}) {
      worst_logarithm = std::max(worst_logarithm,
                                 std::abs(logarithm<Lanes>(Lanes::Constant(x))[0] - std::log(x)) /
                                     (std::abs(std::log(x)) + tiny));
    }
    const double base = std::pow(1.002, step);
    worst_power = std::max(worst_power,
                           std::abs(power<Lanes>(Lanes::Constant(base), Lanes::Constant(3.2))[0] /
                                        std::pow(base, 3.2) -
                                    1));
    const double score = 9.0 * step / 4000;
    worst_tail = std::max(
        worst_tail, std::abs(normal_cdf<Lanes>(Lanes::Constant(score))[0] / normal_cdf(score) - 1));
  }
  CHECK(worst_logarithm < 3 * epsilon);
  CHECK(worst_power < 100 * epsilon);  // its logarithm reaches 26
  CHECK(worst_tail < 200 * epsilon);   // and its exponent 41
  CHECK(power<Lanes>(Lanes::Zero(), Lanes::Constant(3))[0] < tiny);
}

}  // namespace shoal::test
