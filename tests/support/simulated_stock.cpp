#include "tests/support/simulated_stock.hpp"

#include <fmt/format.h>

#include <tuple>
#include <vector>

namespace shoal::test {

std::string SimulatedStock::csv(std::uint64_t seed) const {
  constexpr double mortality = 0.25;
  constexpr double k = 0.28;
  constexpr double limit = 13;
  constexpr double typical_appetite = 1e8;
  const Random random(seed);
  std::vector<double> numbers(ages, 1e5);
  std::vector<double> sizes(ages, 4);
  double year_class = 0;
  double season = 0;
  std::string text =
      is_survey ? "year,age,length_mm,cpue\n" : "year,age,number,weight_g,F,M,mature\n";
  for (int year = -25; year < years; ++year) {
    const Random now = random[year + 100];
    year_class = 0.6 * year_class + 0.6 * now["recruits"].normal();
    season = 0.4 * season + 0.04 * now["food"].normal();
    numbers[0] = 1e6 * std::exp(year_class);
    sizes[0] = 4 * std::exp(0.02 * now["recruit size"].normal());
    const double effort = 0.35 + 0.2 * std::sin(year / 6.0);
    double appetite = 0;
    for (int age = 0; age < ages; ++age) {
      const Random own = now["age"][age];
      const double fishing = effort / (1 + std::exp(3.0 - 1.5 * age));
      const double weight =
          std::pow(sizes[age], 3) *
          std::exp(weight_error * own["error"].normal() + 0.015 * now["gear"].normal());
      const std::string label =
          fmt::format("{},{}{}", 1975 + year, age + 1, age + 1 == ages ? "+" : "");
      if (year >= 0 && !is_survey) {
        text += fmt::format("{},{:.5g},{:.4g},{:.3f},{},{}\n", label, numbers[age], weight, fishing,
                            mortality, age < 2 ? 0 : (age == 2 ? 0.5 : 1));
      } else if (year >= 0 && year != 6 && own["gap"].uniform() > 0.2) {
        text += fmt::format("{},{:.0f},{:.3g}\n", label, std::cbrt(weight / 1e-5),
                            2e-5 * numbers[age] * std::exp(0.25 * own["net"].normal()));
      }
      const double survival = std::exp(-mortality - fishing);
      appetite += numbers[age] * std::sqrt(survival) * sizes[age] * sizes[age];
      numbers[age] *= survival;
    }
    const double goal = limit * std::exp(season) * std::pow(appetite / typical_appetite, -effect);
    for (int age = 0; age < ages; ++age)
      sizes[age] = std::lerp(goal, sizes[age], std::exp(-k)) *
                   std::exp(0.005 * now["age"][age]["growth"].normal());
    const double older = numbers[ages - 1] + numbers[ages - 2];
    sizes[ages - 1] = std::cbrt((numbers[ages - 1] * std::pow(sizes[ages - 1], 3) +
                                 numbers[ages - 2] * std::pow(sizes[ages - 2], 3)) /
                                older);
    numbers[ages - 1] = older;
    for (int age = ages - 2; age > 0; --age)
      std::tie(numbers[age], sizes[age]) = std::pair(numbers[age - 1], sizes[age - 1]);
  }
  return text;
}

}  // namespace shoal::test
