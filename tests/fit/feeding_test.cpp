#include "tests/support/fitting.hpp"

namespace shoal::test {

TEST_CASE("Sizes that a steady p made give back that p, its food, and a scenario that keeps them") {
  // This fish keeps 54% of 0.02 p W^(2/3) g a day and burns 0.002 W, so the cube root of its weight
  // follows von Bertalanffy's curve, towards 5.4 p at a rate of 0.002/3 a day. It eats (dW/dt +
  // 0.002 W) / 0.54.
  constexpr double p = 0.6;
  constexpr double k = 0.002 * 365 / 3;
  const auto root_of_weight = [](double age) { return 5.4 * p * -std::expm1(-k * age); };
  std::string rows = "age,length_mm,weight_g,count\n";
  for (int age = 1; age <= 8; ++age)
    rows += fmt::format("{},{},{},{}\n", age, 50 * root_of_weight(age),
                        std::pow(root_of_weight(age), 3), std::round(1e5 * std::exp(-0.7 * age)));
  const Scratch scratch;
  const std::string physiology =
      "physiology={CEQ: 1, CA: 0.02, CB: -0.3333333333, CQ: 0, REQ: 1, RA: 0.0008, RB: 0, "
      "RQ: 0, RTO: 0, oxycal: 10000, SDA: 0.3, EGEQ: 1, FA: 0.1, EXEQ: 1, UA: 0.1}";
  const Results fit = FitRun("feeding", scratch.write("survey.csv", rows),
                             {"fishing_rate=0.3", physiology, "temperature=10,0",
                              "prey_energy=4000", "energy_density=4000", "unfished_feeding=95"})
                          .results;
  CHECK_THAT(value(fit, "min(feeding.p)"), near(p, 1e-5));
  CHECK_THAT(value(fit, "max(feeding.p)"), near(p, 1e-5));
  const auto squares_to = [](double age) {
    return age + (2 * std::exp(-k * age) - std::exp(-2 * k * age) / 2) / k;
  };
  CHECK_THAT(value(fit, "feeding.consumption_g[age=3]"),
             near(365 * 0.02 * p * std::pow(5.4 * p, 2) * (squares_to(4) - squares_to(3)), 1e-5));

  REQUIRE(fit.files.size() == 1);
  const Results today = run(fit.files[0].text);
  CHECK_THAT(value(today, "ages.weight_g[age=5]"), near(std::pow(root_of_weight(5), 3), 5e-3));
  CHECK_THAT(value(run(fit.files[0].text, {"species.fish.fishery.catch_rate=0"}),
                   "feeding.feeding_level[stage=juvenile]"),
             near(0.95 * p, 0.01));
}

}  // namespace shoal::test
