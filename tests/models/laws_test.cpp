// Expected values are worked by hand from each law's equation, or are printed in its source.

#include "models/growth/ford.hpp"
#include "models/growth/ursin.hpp"
#include "models/growth/von_bertalanffy.hpp"
#include "models/maturity/by_length.hpp"
#include "models/maturity/logistic.hpp"
#include "models/mortality/allometric.hpp"
#include "models/prey/larkin.hpp"
#include "models/recruitment/curves.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {

TEST_CASE("Larkin prey rests at K - d n, and never below nothing") {
  const LarkinPrey<> prey{2000, 1e-4, 20};
  CHECK_THAT(prey.equilibrium(5e6), near(1500));
  CHECK(prey.equilibrium(3e7) == 0);
  CHECK_THAT(prey.relative_growth(1000, 5e6), near(20 * 500.0 / 2000));
}

TEST_CASE("Ivlev feeding is half at ln 2 / S") {
  CHECK_THAT(IvlevFeeding<>{0.001}.level(1000 * std::log(2)), near(0.5));
}

TEST_CASE("Ursin's full form reduces to Jensen's equation 7") {
  const UrsinGrowth<> law{50, 2.0 / 3, 1.05, 1, 0.8, 0, 0.4};  // C = 0.6 x 0.8 x 50 = 24
  CHECK_THAT(1000 * law.relative_growth(law.kept_share(0.5), law.full_ration(1000),
                                        law.fasting_loss(1000)),
             near(24 * 0.5 * 100 - 1050));
  CHECK_THAT(law.asymptotic_weight(), near(std::pow(24 / 1.05, 3)));
  CHECK_THAT((UrsinGrowth<>{50, 2.0 / 3, 1.05, 1, 0.8, 0.25, 0.4}.kept_share(0.5)),
             near(0.6 * 0.8 * 0.875 * 0.5));
}

TEST_CASE("A growth path has the weight and the slope of its curve") {
  const GrowthPath<> path = VonBertalanffyGrowth{4233, 0.35, 0, 3}.path_from(4);
  const double left = std::exp(-0.35 * 4.5);
  CHECK_THAT(path.at(0.5).weight, near(4233 * std::pow(1 - left, 3)));
  CHECK_THAT(path.at(0.5).gain, near(3 * 4233 * 0.35 * left * std::pow(1 - left, 2)));
  CHECK_THAT(path.season_at(4233 * std::pow(1 - left, 3)), near(0.5));
  CHECK(VonBertalanffyGrowth{4233, 0.35, 0.6, 3}.path_from(0).at(0.5).weight == 0);
  CHECK_THAT(GrowthPath<>::exponential(10, 40).at(0.5).weight, near(20));
  CHECK_THAT(GrowthPath<>::linear(8, 64, 3).at(0.5).weight, near(27));
}

TEST_CASE("Ford's equation gives the next length, or scales a table") {
  CHECK_THAT((FordGrowth{0.8, 300, {100}}.next_length(0, 100)), near(140));
  CHECK_THAT((FordGrowth{0.8, 300, {100, 150}}.next_length(0, 125)), near(150 * 160.0 / 140));
  CHECK_THAT((FordGrowth{0.8, 300, {100}, 25}.next_length(0, 100)), near(150));
}

TEST_CASE("The upper half of a normal spread averages sd sqrt(2 / pi) more") {
  const NormalLengths<> lengths{200, 20};
  CHECK_THAT(lengths.mean_between(lengths.below(200), lengths.below(1e9)),
             near(200 + 20 * std::sqrt(2 / std::numbers::pi)));
  CHECK_THAT(lengths.share_between(180, 220), near(0.682689492137, 1e-11));
  CHECK_THAT((LengthMaturity{200, 0}.spawner_length(lengths)),
             near(200 + 20 * std::sqrt(2 / std::numbers::pi)));
  CHECK_THAT((LengthMaturity{175, 15}.share_of(lengths)), near(0.841344746069, 1e-11));
}

TEST_CASE("Growth groups have the mean and the variation asked for") {
  double mean = 0;
  double variance = 0;
  for (const GrowthGroup& group : growth_groups(6, 0.1)) {
    mean += group.share * group.length_factor;
    variance += group.share * std::pow(group.length_factor - 1, 2);
  }
  CHECK_THAT(mean, near(1));
  CHECK_THAT(variance, near(0.01));
}

TEST_CASE("Mortality, maturity and vulnerability by size") {
  CHECK_THAT((AllometricMortality{1.92, -0.25, 20}.rate({3, 625, {}, false})), near(0.384));
  CHECK_THAT((AllometricMortality{1.92, -0.25, 20}.rate({0, 0.0016, {}, true})), near(100));
  CHECK_THAT((AllometricMortality{1.92, -0.25, 20, 0.2}.rate({3, 3125, {}, false})), near(0.384));
  CHECK_THAT((LogisticMaturity{1200, 100}.share({.weight = 1300})),
             near(1 / (1 + std::exp(-std::numbers::pi / std::sqrt(3)))));
  CHECK_THAT((LogisticVulnerability<>{200, 260}.share(260)), near(0.95));
}

TEST_CASE("Stock-recruit curves peak and bend where they should") {
  CHECK_THAT((RickerRecruitment{3, 0.01}.young(100)), near(300 / std::numbers::e));
  const auto curve = BevertonHoltRecruitment::with(0.7, 1000, 5e6);
  CHECK_THAT(curve.young(5e6), near(1000));
  CHECK_THAT(curve.young(1e6), near(700));
}

TEST_CASE("A curve given by its steepness has that share of its recruits at a fifth of its eggs") {
  const auto check = [](const auto& law, double steepness) {
    CHECK_THAT(law.young(5e6), near(800));
    CHECK_THAT(law.young(1e6), near(800 * steepness));
  };
  check(BevertonHoltRecruitment::with(0.7, 800, 5e6), 0.7);
  check(RickerRecruitment::with(1.4, 800, 5e6), 1.4);
}

TEST_CASE("A slot holds its lower bound and not its upper") {
  const Fishery fishery{.catch_rate = 0.5,
                        .rules = {.keep = {{0, 300}, {400}}},
                        .release = 0.2,
                        .compliance = 0.9,
                        .hooking_mortality = 0.1};
  CHECK(fishery.fate(299, 0).legal);
  CHECK_FALSE(fishery.fate(300, 0).legal);
  CHECK(fishery.fate(400, 0).legal);
  CHECK_THAT(fishery.fate(400, 0).killed(), near(0.8 + 0.02));
  CHECK_THAT(fishery.fate(350, 0).killed(), near(0.1 + 0.09));
}

TEST_CASE("A size window is shut outside its bounds and open well inside") {
  const SizeWindow<> window{0.1, 0.5, 0.2};
  CHECK(window.reach(0.099) == 0);
  CHECK(window.reach(0.501) == 0);
  CHECK(window.reach(0.3) == 1);
  CHECK_THAT(window.reach(0.45), near(0.5));
}

TEST_CASE("The temperature dome gives the check values for adult walleye") {
  // From the parameters of Kitchell et al. (1977), worked apart from this program to four places.
  const std::array temperatures{5.0, 10.0, 15.0, 20.0, 22.0, 25.0};
  const std::array consumption{0.2904, 0.4732, 0.7213, 0.9628, 1.0, 0.8519};
  const std::array respiration{0.2330, 0.3571, 0.5319, 0.7546, 0.8481, 0.9665};
  const Thermal fish{DomeResponse{2.3, 22, 28}, DomeResponse{2.1, 27, 32}, 32, 36.5};
  for (std::size_t each = 0; each < temperatures.size(); ++each) {
    CHECK_THAT(fish.feeding_factor(temperatures[each]), within(consumption[each], 5e-5));
    CHECK_THAT(fish.metabolism_factor(temperatures[each]), within(respiration[each], 5e-5));
  }
  CHECK(fish.feeding_factor(30) == 0);
  CHECK(fish.feeding_factor(-1) > 0);
  CHECK(fish.metabolism_factor(31.9) == 1);
  CHECK(fish.mortality(32) == 36.5);
  CHECK_THAT((ExponentialResponse{0.0313, 0}.factor(20)), near(std::exp(0.626)));
}

}  // namespace shoal::test
