#include "models/harvest/bag_limit.hpp"

#include <random>

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

double negative_binomial(double count, double mean, double k) {
  return std::exp(std::lgamma(count + k) - std::lgamma(k) - std::lgamma(count + 1) +
                  k * std::log(k / (k + mean)) + count * std::log(mean / (k + mean)));
}

}  // namespace

TEST_CASE("The share kept under a bag equals a direct sum") {
  for (const double mean : {1e-4, 0.3, 2.5, 40.0, 900.0}) {
    for (const double k : {0.2, 1.2, 30.0, 5000.0}) {
      for (const int bag : {0, 1, 3, 25, 1000}) {
        INFO(mean << " " << k << " " << bag);
        // Those that fall short of the bag are summed, and the rest keep it.
        long double kept = 0;
        long double full = 0;
        for (int count = 1; count < 200'000; ++count) {
          const double chance = negative_binomial(count, mean, k);
          kept += std::min(count, bag) * chance;
          full += count >= bag ? chance : 0;
          if (count > mean && chance < 1e-22) break;
        }
        const BagOutcome outcome = outcome_of({static_cast<double>(bag)}, mean, 0, k);
        CHECK_THAT(outcome.small_kept, within(static_cast<double>(kept) / mean, 1e-10));
        CHECK_THAT(outcome.trips_full, within(bag == 0 ? 1 : static_cast<double>(full), 1e-10));
      }
    }
  }
}

TEST_CASE("A bag, and a limit within it, equal a simulation of single trips") {
  constexpr int trips = 200'000;
  constexpr double small = 2.2;
  constexpr double large = 1.1;
  constexpr double k = 1.3;
  for (const BagLimit& bag :
       {BagLimit{3}, {4, 500, 1}, {5, 500, 2}, {2, 500, 0}, {infinity, 500, 1}}) {
    INFO(bag.fish << " " << bag.large_fish);
    std::mt19937_64 engine(Random(1).bits());
    std::array<double, 3> totals{};
    for (int trip = 0; trip < trips; ++trip) {
      std::array<double, 2> kept{};
      const double luck = std::gamma_distribution(k, (small + large) / k)(engine);
      for (int fish = std::poisson_distribution(luck)(engine);
           fish > 0 && kept[0] + kept[1] < bag.fish; --fish) {
        const bool is_large = std::bernoulli_distribution(large / (small + large))(engine);
        kept.at(is_large ? 1 : 0) += is_large && kept[1] >= bag.large_fish ? 0 : 1;
      }
      totals = {totals[0] + kept[0], totals[1] + kept[1],
                totals[2] + (kept[0] + kept[1] == bag.fish ? 1 : 0)};
    }
    // Four standard errors. No count here has an sd above 2.5, and no share one above 0.5.
    const double error = 4 / std::sqrt(trips);
    const BagOutcome outcome = outcome_of(bag, small, large, k);
    CHECK_THAT(small * outcome.small_kept, within(totals[0] / trips, 2.5 * error));
    CHECK_THAT(large * outcome.large_kept, within(totals[1] / trips, 1.0 * error));
    CHECK_THAT(outcome.trips_full, within(totals[2] / trips, 0.5 * error));
  }
}

}  // namespace shoal::test
