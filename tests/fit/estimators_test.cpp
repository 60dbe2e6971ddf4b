#include <random>

#include "fit/catch_curve.hpp"
#include "tests/support/fitting.hpp"

namespace shoal::test {

TEST_CASE("Chapman and Robson's Z is unbiased, and its interval covers the truth") {
  std::seed_seq seed{1960};
  std::mt19937_64 generator(seed);
  constexpr double truth = 0.5;
  constexpr int samples = 1000;
  double sum = 0;
  int covered = 0;
  for (int sample = 0; sample < samples; ++sample) {
    std::map<double, double> counts;
    for (int fish = 0; fish < 300; ++fish)
      ++counts[std::floor(std::exponential_distribution(truth)(generator))];
    std::vector<Observation> catches;
    catches.reserve(counts.size());
    for (const auto& [age, count] : counts) catches.push_back({age, count});
    const TotalMortality estimate = chapman_robson(catches);
    sum += estimate.rate.value;
    covered += estimate.interval().first < truth && truth < estimate.interval().second ? 1 : 0;
  }
  CHECK_THAT(sum / samples, near(truth, 0.01));
  CHECK_THAT(1.0 * covered / samples, within(0.95, 0.03));
}

TEST_CASE("A growth curve can be held at t0 or at the length at birth") {
  std::string rows = "sex,age,tl\n";
  for (int age = 5; age <= 9; ++age) {
    for (const auto& [sex, linf] : {std::pair{"F", 700}, {"M", 600}})
      rows += fmt::format("{},{},{}\n", sex, age, linf * (1 - std::exp(-0.2 * (age + 0.5))));
  }
  const Scratch scratch;
  const std::string file = scratch.write("fish.csv", rows);
  const FitRun by_t0("growth", file, {"where=sex=M", "t0=-0.5"});
  CHECK_THAT(by_t0.estimate("k").value, near(0.2, 1e-6));
  const FitRun by_birth(
      "growth", file, {"where=sex=M", fmt::format("birth_length={}", 600 * (1 - std::exp(-0.1)))});
  CHECK_THAT(by_birth.estimate("t0").value, near(-0.5, 1e-5));
}

TEST_CASE("A length-converted catch curve gives back the Z of a steady stock") {
  const auto survivors = [](double length) { return std::pow(1 - length / 500, 0.6 / 0.2); };
  std::string rows = "length,catch\n";
  for (int length = 105; length < 400; length += 10)
    rows += fmt::format("{},{}\n", length, 1e4 * (survivors(length - 5) - survivors(length + 5)));
  const Scratch scratch;
  const FitRun fit("mortality", scratch.write("catch.csv", rows), {"linf=500", "k=0.2"});
  CHECK_THAT(fit.estimate("total").value, near(0.6, 2e-3));
}

TEST_CASE("A maturity ogive through two lengths has its closed form") {
  // A quarter mature at 200 mm and three quarters at 300 mm. Each logit has a variance of 1 / 7.5.
  const std::vector<Observation> fish{
      {200, 1, 0, 10}, {200, 0, 0, 30}, {300, 1, 0, 30}, {300, 0, 0, 10}};
  const LogisticCurve curve = fit_logistic(fish).value_or(LogisticCurve{});
  CHECK_THAT(curve.half.value, near(250, 1e-9));
  CHECK_THAT(curve.slope.value, near(2 * std::log(3) / 100, 1e-9));
  CHECK_THAT(curve.slope.error, near(std::sqrt(2 / 7.5) / 100, 1e-6));
  CHECK(!fit_logistic(std::vector<Observation>{{200, 0}, {210, 0}, {300, 1}, {310, 1}}));
}

TEST_CASE("A survey becomes a scenario that runs, with its guesses marked") {
  std::string rows = "age,tl,count\n";
  for (int age = 1; age <= 12; ++age)
    rows += fmt::format("{},{},{}\n", age, 500 * (1 - std::exp(-0.3 * age)),
                        1e5 * std::exp(-0.7 * age));
  const Scratch scratch;
  const std::string file = scratch.write("survey.csv", rows);
  CHECK_THAT(FitRun("natural-mortality", file).document(),
             mentions(fmt::format("M = {:.4g} by Then", 4.899 * std::pow(12, -0.916))) &&
                 mentions("M = 0.465 by Hamel"));
  const std::string scenario = FitRun("scenario", file).document();
  CHECK_THAT(scenario, mentions("rate: 0.45}  # ASSUMED"));
  const Results results = run(scenario);
  CHECK_THAT(value(results, "ages.length_mm[age=3]"), near(500 * (1 - std::exp(-0.9)), 1e-6));
  CHECK_THAT(value(results, "ages.number[age=6] / ages.number[age=5]"), near(std::exp(-0.7), 5e-3));
}

}  // namespace shoal::test
