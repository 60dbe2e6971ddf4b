// Alternative stable states, checked against simulations, which share nothing with the searches.

#include "support/arnoldi.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string stunting_lake = in_source("tests/faults/answers/01-two-states-grid/alone.yaml");

/// Hooking deaths thin the stunted fish, so enough fishing lets the rest grow past the limit.
const Settings with_hooking{"species.trout.fishery.hooking_mortality=0.1", "solver.step=10 days"};

/// The length of the oldest fish after a long time at one catch rate, and then at another.
double oldest_length_after(double first_rate, double then) {
  const Results results = run(
      stunting_lake,
      with(with_hooking,
           {"experiment.type=simulate", "years=500",
            fmt::format(
                "species.trout.fishery={{catch_rate: {}, changes: [{{year: 60, catch_rate: {}}}]}}",
                first_rate, then)}));
  return value(results, "ages.length_mm[year=500, age=10]");
}

}  // namespace

TEST_CASE("A stunted lake tips where its branch folds, and tips back at a lower rate") {
  const Settings curve =
      with(with_hooking, {"experiment={type: yield_curve, catch_rates: [1, 2]}"});
  const Results results = run(stunting_lake, curve);
  const double tip = value(results, "f_tip");
  const double back = value(results, "min(tipping_points.catch_rate[direction=falling])");
  CHECK(back < tip);
  CHECK(oldest_length_after(0, 0.99 * tip) <
        1.02 * value(results, fmt::format("tipping_points.oldest_length_mm[catch_rate={}]", tip)));
  CHECK(oldest_length_after(0, 1.01 * tip) > 1.1 * oldest_length_after(0, 0.99 * tip));
  CHECK(oldest_length_after(2, 1.01 * back) > 1.1 * oldest_length_after(2, 0.99 * back));
  CHECK_THAT(findings(stunting_lake, curve), mentions("the stunted lake tips"));
}

TEST_CASE("A start that has not settled is not counted as a second state") {
  // So near the crash, a few fish take centuries to fill the lake.
  const std::string walleye = in_source("config/jensen1991/food-limited.yaml");
  const Settings near_crash{"solver.step=2 days",
                            "experiment={type: yield_curve, catch_rates: [0.45], patience: 100}"};
  const Results results = run(walleye, near_crash);
  REQUIRE(value(results, "curve.stable_states[catch_rate=0.45]") == 1);
  CHECK_THAT(findings(walleye, near_crash), !mentions("more than one stable state"));
}

TEST_CASE("A lake that its prey could invade is not a stable state") {
  // Unfished walleye wipe out the perch, so the start from unfished has none.
  const Results results =
      run(in_source("tests/experiments/hunters.yaml"),
          {"experiment=null", "experiment.type=equilibrium", "solver.step=3 days"});
  REQUIRE(value(results, "growth_when_rare[species=perch]") > 1);
  CHECK(value(results, "min(states.spawners[species=perch])") > 0);
}

TEST_CASE("A thinning that is done once decides which state the lake ends in") {
  const Settings crowded{
      "species.trout.fishery={catch_rate: 0, changes: [{year: 30, catch_rate: 1}]}", "years=60"};
  CHECK(value(run(stunting_lake, crowded), "yield_kg") == 0);
  const Results thinned =
      run(stunting_lake, with(crowded, {"species.trout.thinning=[{year: 40, share: 95%}]"}));
  CHECK_THAT(value(thinned, "yield_kg"), within(1553, 0.5));
}

TEST_CASE("Extinction is a stable state beside a stock that only crowding keeps alive") {
  // A rare stock grows past the limit and is fished out. A crowded one stays under it.
  const Settings spawning{
      "species.trout.recruitment={model: beverton_holt, alpha: 0.03, beta: 2e-6, eggs_per_gram: "
      "10, weight: 10}",
      "species.trout.fishery={catch_rate: 0, changes: [{year: 80, catch_rate: 5}]}", "years=300",
      "solver.step=5 days"};
  const Results results = run(stunting_lake, spawning);
  CHECK(value(results, "growth_when_rare") < 1);
  CHECK(value(results, "count(states.number[state=extinct])") == 1);
  const Results waited =
      run(stunting_lake, with(spawning, {"experiment.type=simulate",
                                         "species.trout.start={recruits: 3000, years: 11}"}));
  CHECK(value(waited, "number") > 1000);
  CHECK_THAT(value(results, "number"), near(value(waited, "number"), 1e-6));
}

TEST_CASE("The leading eigenvalue is the rate at which a disturbance fades") {
  const auto check = [](const std::string& scenario, const Settings& settings, int early,
                        int late) {
    const Results solved = run(scenario, with(settings, {"experiment.type=equilibrium"}));
    const Results waited =
        run(scenario, with(settings, {"experiment.type=simulate", fmt::format("years={}", late)}));
    const auto gap = [&](int year) {
      return value(waited, fmt::format("years.number[year={}]", year)) - value(solved, "number");
    };
    CHECK_THAT(value(solved, "eigenvalue"),
               near(std::pow(gap(late) / gap(early), 1.0 / (late - early)), 1e-3));
  };
  check(stunting_lake,
        {"species.trout.fishery.catch_rate=0.2",
         "species.trout.spread={model: groups, cv: 0.02, count: 12}"},
        50, 60);
  check(in_source("tests/faults/answers/03-no-crash/wild.yaml"),
        {"species.bass.fishery.catch_rate=0.3", "species.bass.start={recruits: 300, years: 14}",
         "solver.step=10 days"},
        200, 220);
}

TEST_CASE("The conventional SPR is against the unfished stock's own sizes") {
  const Results fished = run(stunting_lake);
  const Results unfished = run(stunting_lake, {"species.trout.fishery.catch_rate=0"});
  CHECK_THAT(value(fished, "spr_conventional"),
             near(value(fished, "spawning_biomass_kg") / value(unfished, "spawning_biomass_kg")));
  CHECK(value(fished, "spr") < value(fished, "spr_conventional") / 10);
}

TEST_CASE("A point that has not settled is no yield of zero") {
  const Settings most_fish{"experiment={type: yield_curve, catch_rates: [0.2, 3]}",
                           "species.fish.recruitment={alpha: 2, beta: 0, spawning_day: 180}"};
  const Results results = run(annual_fish, most_fish);
  CHECK(std::isnan(value(results, "msy_kg")));
  CHECK(results.at("missing").text(0, "missing") == "not computed");
  CHECK_THAT(findings(annual_fish, most_fish), mentions("is not known: fish grows without limit"));
}

TEST_CASE("Arnoldi's method finds a complex leading eigenvalue, and admits when it cannot") {
  // A rotation by 0.7 that shrinks by 0.9, beside 200 directions that shrink by up to a half.
  const auto product = [](const VectorXd& x) {
    VectorXd y = VectorXd::Zero(x.size());
    for (Index each = 2; each < x.size(); ++each)
      y[each] = x[each] * static_cast<double>(each) / 400;
    y[0] = 0.9 * (std::cos(0.7) * x[0] - std::sin(0.7) * x[1]);
    y[1] = 0.9 * (std::sin(0.7) * x[0] + std::cos(0.7) * x[1]);
    return y;
  };
  Arnoldi arnoldi(VectorXd::Ones(202), 1e-10);
  int products = 0;
  for (; !arnoldi.is_done(); ++products) arnoldi.take(product(arnoldi.vector()));
  const std::complex<double> found = arnoldi.eigenvalue().value_or(0);
  CHECK_THAT(std::abs(found), near(0.9, 1e-9));
  CHECK_THAT(std::abs(std::arg(found)), near(0.7, 1e-9));
  CHECK(products < 40);

  Arnoldi spoilt(VectorXd::Ones(3), 1e-10);
  spoilt.take(Eigen::Vector3d(1, unknown, 0));
  CHECK((spoilt.is_done() && !spoilt.eigenvalue()));
}

}  // namespace shoal::test
