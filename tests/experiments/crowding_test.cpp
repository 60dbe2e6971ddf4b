// Food-limited growth from one key.

#include "data/csv.hpp"
#include "guide/guide.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// The lake of validation/reference/lorenzen-bass.csv.
const std::string lorenzen_bass = R"(
solver: {step: 5 days}
species:
  bass:
    ages: {first: 1, last: 14, plus: false}
    length_weight: {a: 1.3e-5, b: 3}
    growth: {model: von_bertalanffy, linf: 546, k: 0.171, t0: -0.3425, crowding: 10%}
    maturity: {model: age, age: 3}
    mortality: {model: constant, rate: 0.34}
    recruitment: {model: constant, number: 1000}
    fishery: {catch_rate: 0.8, keep: [{from: 10 in}]}
experiment: {type: equilibrium}
)";

/// As the file itself would state them, so that they are of today too.
std::string bass_with(const std::string& old, const std::string& now) {
  return replace_all(lorenzen_bass, old, now);
}

/// That lake under dL/dt = k (Linf (1 - crowding (B / today's B - 1)) - L), by Euler's method.
struct LorenzenBass {
  double b = 3;
  double a = 0;

  struct Year {
    double mean_kg = 0;
    double yield_kg = 0;
  };

  Year long_run(double limit, double crowding, double todays_kg) const {
    constexpr int steps = 2000;
    std::vector<double> numbers(14);
    std::vector<double> lengths(14, 112);
    Year year;
    for (int passed = 0; passed < 45; ++passed) {
      std::shift_right(numbers.begin(), numbers.end(), 1);
      std::shift_right(lengths.begin(), lengths.end(), 1);
      numbers.front() = 1000;
      lengths.front() = 112;
      year = {};
      for (int step = 0; step < steps; ++step) {
        double biomass = 0;
        for (std::size_t age = 0; age < numbers.size(); ++age) {
          const double kg = numbers[age] * a * std::pow(lengths[age], b) / 1000;
          biomass += kg;
          year.yield_kg += lengths[age] >= limit ? 0.8 * kg / steps : 0;
        }
        year.mean_kg += biomass / steps;
        for (std::size_t age = 0; age < numbers.size(); ++age) {
          numbers[age] *= 1 - (lengths[age] >= limit ? 1.14 : 0.34) / steps;
          lengths[age] +=
              0.171 * (546 * (1 - crowding * (biomass / todays_kg - 1)) - lengths[age]) / steps;
        }
      }
    }
    return year;
  }
};

}  // namespace

TEST_CASE("Crowding gives the yields of Lorenzen's straight line", "[long]") {
  const Csv reference = Csv::read(in_source("validation/reference/lorenzen-bass.csv"));
  const Results swept =
      run(lorenzen_bass,
          {"experiment.vary={species.bass.growth.crowding: [0, 0.05, 0.1, 0.2], "
           "species.bass.fishery.keep.0.from: [8 in, 10 in, 12 in, 13 in, 14 in, 16 in, 18 in]}"});
  const Table& summary = swept.at("summary");
  REQUIRE(summary.rows() == reference.rows().size());
  for (std::size_t row = 0; row < summary.rows(); ++row) {
    const double yield =
        reference.number(reference.rows()[row], reference.column("yield_kg")).value_or(0);
    INFO("row " << row);
    // Where hardly a fish reaches the limit, the miss is taken as a share of 10 kg.
    CHECK_THAT(summary.number(row, column::yield_kg), within(yield, 0.015 * std::max(yield, 10.0)));
  }
}

TEST_CASE("Today's fish keep the given curve, whatever else the lake has", "[long]") {
  const std::string last = "    mortality:";
  for (const std::string& lake :
       {bass_with("10%", "30%"), bass_with("{a: 1.3e-5, b: 3}", "{a: 3e-6, b: 3.27}"),
        bass_with(last, "    spread: {model: normal, cv: 0.12}\n" + last),
        bass_with(last, "    spread: {model: groups, cv: 0.12, count: 3}\n" + last),
        bass_with(last, "    sexes: {male: {growth: {linf: 480}}}\n" + last),
        bass_with(
            last,
            "    seasons: {starts: [May 1, Oct 1], growth: [1, 0], fishing: [0.9, 0.1]}\n" + last),
        bass_with(last, "    stocking: [{number: 500, age: 1, day: 200}]\n" + last),
        bass_with("catch_rate: 0.8,",
                  "catch_rate: 0.8, bag_limit: 1, anglers: {trips: 200, dispersion: 1},"),
        bass_with("{model: constant, number: 1000}",
                  "{model: beverton_holt, steepness: 0.8, unfished_recruits: 5000, eggs_per_gram: "
                  "30}")}) {
    INFO(lake);
    const Results crowded = run(lake);
    const Results fixed = run(lake, {"species.bass.growth.crowding=0"});
    for (const char* length :
         {"ages.length_mm[age=1]", "ages.length_mm[age=3]", "ages.length_mm[age=8]"})
      CHECK_THAT(value(crowded, length), near(value(fixed, length), 0.005));
  }
}

TEST_CASE("A setting, a sweep, a regulation and a change all leave today where it is") {
  const std::string limit = "keep: [{from: 14 in}]";
  const double stated = value(
      run(bass_with("keep: [{from: 10 in}]}", limit + "}\n    today: {keep: [{from: 10 in}]}")),
      "yield_kg");
  for (const std::string& setting :
       {"species.bass.fishery={" + limit + "}",
        std::string("experiment.vary={species.bass.fishery.keep.0.from: [14 in]}"),
        "experiment={type: compare, regulations: {new: {" + limit + "}}}",
        "species.bass.fishery.changes=[{year: 1, " + limit + "}]"}) {
    INFO(setting);
    CHECK_THAT(value(run(lorenzen_bass, {setting}), "yield_kg"), near(stated, 1e-6));
    CHECK_THAT(value(run(Plan(document(lorenzen_bass, {setting})).resolved()), "yield_kg"),
               near(stated, 1e-6));
  }
  CHECK_THAT(Plan(document(bass, {"species.bass.fishery.catch_rate=0.1"})).resolved(),
             !mentions("today"));
}

TEST_CASE("Another state that was seen gives the same crowding as its share") {
  const Settings limit{"species.bass.fishery.keep=[{from: 14 in}]"};
  const double by_share = value(run(lorenzen_bass, limit), "yield_kg");
  CHECK_THAT(value(run(bass_with("10%", "{biomass_ratio: 2, linf: 491.4}"), limit), "yield_kg"),
             near(by_share, 1e-6));
  // Today's yearly mean biomass is 271.68 kg, by the reference.
  CHECK_THAT(value(run(bass_with("10%", "{biomass: 543.36 kg, linf: 491.4}"), limit), "yield_kg"),
             near(by_share, 2e-3));
  CHECK_THAT(refusal(bass_with("10%", "{biomass_ratio: 2, linf: 600}")),
             mentions("larger when they were fewer"));
}

TEST_CASE("Crowding follows Lorenzen's line at other exponents of weight on length", "[long]") {
  // The same solver meets the reference's figure at an exponent of 3.
  const LorenzenBass cube{3, 1.3e-5};
  CHECK_THAT(cube.long_run(254, 0, 1).mean_kg, near(271.68, 2e-3));
  for (const LorenzenBass& lake : {LorenzenBass{2.8, 4e-5}, LorenzenBass{3.3, 2.4e-6}}) {
    const double todays_kg = lake.long_run(254, 0, 1).mean_kg;
    for (const double limit : {203.2, 330.2}) {
      const Results crowded =
          run(bass_with("{a: 1.3e-5, b: 3}", fmt::format("{{a: {}, b: {}}}", lake.a, lake.b)),
              {fmt::format("species.bass.fishery.keep.0.from={}", limit)});
      CHECK_THAT(value(crowded, "yield_kg"),
                 near(lake.long_run(limit, 0.1, todays_kg).yield_kg, 0.015));
    }
  }
}

TEST_CASE("The derived laws, written out, are the same lake") {
  const std::string last = "    mortality:";
  const Settings limit{"species.bass.fishery.keep=[{from: 13 in}]"};
  for (const std::string& lake :
       {lorenzen_bass, bass_with(last, "    spread: {model: normal, cv: 0.1}\n" + last),
        bass_with(last, "    stocking: [{number: 500, age: 1, day: 200}]\n" + last),
        bass_with(last, "    start: {standing_crop: 100 kg}\n" + last),
        bass_with("number: 1000", "standing_crop: 500 kg")}) {
    const std::string derived = with_derived_laws(Plan(document(lake)));
    INFO(derived);
    CHECK_THAT(derived, mentions("ursin") && !mentions("crowding:"));
    CHECK_THAT(value(run(derived, limit), "yield_kg"),
               near(value(run(lake, limit), "yield_kg"), 1e-6));
  }
}

TEST_CASE("A comparison says what crowding does to growth, and gives the same rules without it") {
  const Settings rules{
      "experiment={type: compare, regulations: {now: {}, high: {keep: [{from: 13 in}]}}}"};
  const Results crowded = run(lorenzen_bass, rules);
  const Results fixed = run(bass_with("10%", "0"), rules);
  CHECK_THAT(value(crowded, "fixed_growth.yield_kg[regulation=high]"),
             near(value(fixed, "yield_kg[regulation=high]"), 1e-9));
  const double todays_length = 546 * -std::expm1(-0.171 * 5.3425);
  CHECK_THAT(value(crowded, "index_length_today_mm[regulation=high]"), near(todays_length, 1e-6));
  const double lost = todays_length - value(crowded, "ages.length_mm[regulation=high][age=5]");
  CHECK_THAT(findings(lorenzen_bass, rules),
             mentions(fmt::format("Fish of age 5 are {:.2g} in shorter than today under \"high\"",
                                  lost / 25.4)));
  // Laws that are written by hand have their food held, which comes to much the same.
  const Results by_hand = run(with_derived_laws(Plan(document(lorenzen_bass))), rules);
  CHECK_THAT(value(by_hand, "fixed_growth.yield_kg[regulation=high]"),
             near(value(fixed, "yield_kg[regulation=high]"), 0.01));
}

TEST_CASE("Under today's rule, fixed growth gives today's yield, however the recruits are set") {
  for (const char* recruits :
       {"{model: constant, standing_crop: 500 kg}",
        "{model: beverton_holt, steepness: 0.7, unfished_recruits: 1000, eggs_per_gram: 20}"}) {
    const Results results = run(bass_with("{model: constant, number: 1000}", recruits),
                                {"experiment={type: compare, regulations: {now: {}}}"});
    CHECK_THAT(value(results, "fixed_growth.yield_kg"), near(value(results, "yield_kg"), 0.01));
  }
}

TEST_CASE("Two states that are nearly alike in biomass are refused") {
  CHECK_THAT(text(run(bass_with("10%", "{biomass: 280 kg, linf: 530}")), "message"),
             mentions("so near that of its other state"));
}

TEST_CASE("The sensitivity to fishing leaves today where it is") {
  const auto yield_at = [](double rate) {
    return std::log(value(
        run(lorenzen_bass, {fmt::format("species.bass.fishery.catch_rate={}", rate)}), "yield_kg"));
  };
  const Results found =
      run(lorenzen_bass, {"experiment={type: sensitivity, of: equilibrium, outputs: [yield_kg], "
                          "parameters: [species.bass.fishery.catch_rate]}"});
  CHECK_THAT(value(found, "sensitivity.elasticity"),
             near((yield_at(0.808) - yield_at(0.792)) / std::log(0.808 / 0.792), 0.01));
}

TEST_CASE("Each of several species has its own crowding") {
  const std::string perch =
      "  perch: {like: yellow perch, growth: {crowding: 20%}, fishery: {catch_rate: 0.5}}\n";
  const Settings harder{"species.perch.fishery.catch_rate=1",
                        "species.bass.fishery.catch_rate=0.2"};
  const Results both = run(bass_with("experiment:", perch + "experiment:"), harder);
  CHECK_THAT(value(both, "yield_kg[species=bass]"),
             near(value(run(lorenzen_bass, {harder[1]}), "yield_kg"), 1e-6));
  CHECK_THAT(value(both, "yield_kg[species=perch]"),
             near(value(run("solver: {step: 5 days}\nexperiment: equilibrium\nspecies:\n" + perch,
                            {harder[0]}),
                        "yield_kg"),
                  1e-6));
}

}  // namespace shoal::test
