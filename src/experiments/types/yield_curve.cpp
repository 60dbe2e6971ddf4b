#include <fmt/core.h>

#include "experiments/long_run/curve.hpp"
#include "experiments/long_run/tabulate.hpp"
#include "experiments/tabulate.hpp"
#include "experiments/types.hpp"
#include "models/yield/life_table.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using namespace measures;

/// The fixed growth and mortality of the curve that is drawn beside the simulated one.
struct FixedLife {
  VonBertalanffyGrowth growth;
  double mortality = 0;
};

struct YieldCurveSettings {
  CurveSettings curve;
  std::optional<double> recruit_age;
  std::optional<FixedLife> fixed_life;
};

/// One case's curve, and what is read from it.
class CurveStudy {
 public:
  CurveStudy(const Case& job, const YieldCurveSettings& settings)
      : job_(job),
        settings_(settings),
        index_(choose_species(job.scenario, settings.curve.species)),
        species_(job.scenario.lake.species[index_]),
        curve_(settle(job.scenario.lake), index_, settings.curve,
               [&](double share) { job.tick(0.8 * share); }) {}

  void write() {
    if (unfished().run.kind == LongRun::Kind::failed) return job_.fail(unfished().run.message);
    recruit_class_ = choose_recruit_class();
    write_summary();
    if (job_.wanted == nullptr || job_.wants("curve") || job_.wants("ages") || job_.wants("prey")) {
      for (const Curve::Point& point : curve_.points()) write_point(point);
    }
  }

 private:
  const Curve::Point& unfished() const { return curve_.unfished(); }

  /// The youngest class that ever gives 1% of the catch.
  std::size_t choose_recruit_class() const {
    const std::size_t youngest =
        species_.recruitment.entry_day > 0 || species_.recruitment.hatches() ? 1 : 0;
    std::size_t found = species_.classes() - 1;
    if (settings_.recruit_age)
      return static_cast<std::size_t>(*settings_.recruit_age - species_.first_age);
    for (const Curve::Point& point : curve_.points()) {
      if (point.run.years.empty()) continue;
      const StockRecord& record = point.run.years.back().stocks[index_];
      for (std::size_t each = 0; each < found; ++each) {
        if (gather(species_, record.census, record.by_cohort, each, each + 1)
                .creel.harvested.number > 0.01 * record.ledger.creel.harvested.number)
          found = each;
      }
    }
    return std::min(std::max(found, youngest), species_.classes() - 1);
  }

  /// On day 0, over the years of the long run.
  Tally mean_class(const Curve::Point& point, std::size_t age_class) const {
    Tally total;
    for (const YearRecord& year : point.run.years) {
      const StockRecord& record = year.stocks[index_];
      if (age_class == species_.classes()) {
        total += record.ledger.aged_out;
        continue;
      }
      const FishGroup fish = gather(species_, record.census, {}, age_class, age_class + 1);
      total += {fish.number, fish.number * fish.weight};
    }
    return 1 / static_cast<double>(point.run.years.size()) * total;
  }

  double recruits(const Curve::Point& point) const {
    return mean_class(point, recruit_class_).number;
  }

  /// Adults, if the species has any.
  double biomass_kg(const Curve::Point& point) const {
    return kilograms(species_, point.run.mean(index_, [&](const Ledger& ledger) {
      return (species_.maturity ? ledger.adults : ledger.census).weight;
    }));
  }

  /// The yield of the same recruits if growth and natural death stayed as they are given, or else
  /// as they are in the unfished stock.
  double fixed_yield_kg(const Curve::Point& point) const {
    Species fixed{.first_age = species_.age_of(recruit_class_),
                  .last_age = species_.last_age,
                  .length_weight = species_.length_weight};
    fixed.fishery = curve_.lake_at(point.catch_rate).lake.species[index_].fishery;
    TableGrowth table{.linear_in_length = true};
    AgeMortality deaths;
    AgeMaturity maturity;
    Vulnerability& vulnerable = fixed.fishery.vulnerable;
    if (!vulnerable.by_age.empty())
      vulnerable.by_age.erase(
          vulnerable.by_age.begin(),
          vulnerable.by_age.begin() + static_cast<std::ptrdiff_t>(recruit_class_));
    for (std::size_t each = recruit_class_; each <= species_.classes(); ++each) {
      const Tally fish = mean_class(unfished(), each);
      table.weights.push_back(fish.weight / fish.number);
      if (each == species_.classes()) break;
      deaths.rates.push_back(std::log(fish.number / mean_class(unfished(), each + 1).number));
      maturity.shares.push_back(
          gather(species_, unfished().run.years.back().stocks[index_].census, {}, each, each + 1)
              .mature);
    }
    const std::optional<FixedLife>& given = settings_.fixed_life;
    const bool is_known =
        given || std::ranges::all_of(table.weights, [](double weight) { return weight > 0; });
    fixed.growth = given ? Growth(given->growth) : Growth(table);
    fixed.mortality = given ? AgeMortality{{given->mortality}} : deaths;
    fixed.maturity = maturity;
    if (!is_known || !closed_form_obstacle(fixed).empty()) return unknown;
    return kilograms(
        species_,
        life_table(fixed, fixed.fishery, recruits(point)).record.ledger.creel.harvested.weight);
  }

  /// Recruits for each egg when the stock is rare, over the same when it is unfished.
  double compensation_ratio() const {
    const Recruitment& recruitment = species_.recruitment;
    const std::vector<double>& survivors = unfished().run.rare[index_].survivors;
    if (survivors.size() <= recruit_class_) return unknown;
    constexpr double few = 1e-30;
    return recruitment.recruits(recruitment.young(few)) / few * survivors[recruit_class_] /
           (recruits(unfished()) / curve_.spawn(unfished()));
  }

  std::string remarks(bool has_peak) const {
    std::vector<std::string> said;
    const std::vector<Curve::Point>& points = curve_.points();
    if (!has_peak) {
      said.push_back(
          curve_.yield(points.back()) > 0
              ? fmt::format("MSY not found: yield is greatest at the edge of the range, {:g}",
                            points.back().catch_rate)
              : "MSY not found: no rate gives a lasting yield");
    }
    const auto odd = std::ranges::find_if(
        points, [](const Curve::Point& point) { return !point.run.is_settled(); });
    if (odd != points.end())
      said.push_back(fmt::format("at catch rate {:g}: {}", odd->catch_rate, odd->run.message));
    return join(said, "; ");
  }

  void write_summary() const {
    const bool wants_peak = job_.wanted == nullptr || job_.wanted->contains("summary");
    const std::optional<Curve::Point> peak = wants_peak ? curve_.peak() : std::nullopt;
    const bool failed = std::ranges::any_of(curve_.points(), [](const Curve::Point& point) {
      return point.run.kind == LongRun::Kind::failed;
    });
    const bool is_whole = job_.wanted == nullptr;
    const std::vector<Species>& all = job_.scenario.lake.species;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const bool is_own = index == index_;
      Table& row = job_.summary(all[index], is_own ? remarks(peak.has_value()) : "")
                       .set(column::status, failed ? "failed" : "ok");
      if (is_own) {
        row.set(column::msy_kg, peak ? kilograms(species_, curve_.yield(*peak)) : unknown)
            .set(column::f_msy, peak ? peak->catch_rate : unknown);
        row.set(column::b_msy_kg, peak ? biomass_kg(*peak) : unknown)
            .set(column::b0_kg, biomass_kg(unfished()));
        row.set(column::b_msy_over_b0, peak ? biomass_kg(*peak) / biomass_kg(unfished()) : unknown);
        row.set(column::f_crash,
                is_whole || job_.wants_any({"f_crash"}) ? curve_.crash() : unknown);
        const std::optional<Curve::Point> fifth =
            is_whole || job_.wants_any({"steepness"}) ? curve_.at_depletion(0.2) : std::nullopt;
        row.set(column::steepness, fifth ? recruits(*fifth) / recruits(unfished()) : unknown)
            .set(column::compensation_ratio, compensation_ratio());
        row.set(column::recruit_age, species_.age_of(recruit_class_));
        row.set(column::growth_when_rare, unfished().run.rare[index].growth)
            .set(column::lifetime_reproduction, unfished().run.rare[index].lifetime);
      }
      // The rest of the row is the lake at MSY.
      if (peak) {
        row.set(column::state, peak->run.state_of(index))
            .copy(mean_year(job_, peak->run).at("mean"), index);
      } else {
        set_blank_ledger(row.set(column::state, ""), all[index]);
      }
    }
  }

  void write_point(const Curve::Point& point) const {
    const Recorder out = job_.out.with({column::catch_rate, point.catch_rate});
    const std::vector<Species>& all = job_.scenario.lake.species;
    if (point.run.years.empty()) {
      out.row("curve")
          .set(column::species, species_.name)
          .set(column::state, "failed")
          .set(column::message, point.run.message);
      return;
    }
    const Results tables = mean_year(job_, point.run);
    for (std::size_t index = 0; index < all.size(); ++index) {
      Table& row = set_state(out.row("curve").set(column::species, all[index].name), all[index],
                             point.run, index)
                       .copy(tables.at("mean"), index);
      if (index == index_)
        row.set(column::recruits_at_age, recruits(point))
            .set(column::beverton_holt_yield_kg, fixed_yield_kg(point));
    }
    for (const Table& table : tables.tables) {
      if (table.name() != "mean") out.append(table);
    }
  }

  const Case& job_;
  const YieldCurveSettings& settings_;
  std::size_t index_;
  const Species& species_;
  Curve curve_;
  std::size_t recruit_class_ = 0;
};

class YieldCurve : public Experiment {
 public:
  explicit YieldCurve(YieldCurveSettings settings) : settings_(std::move(settings)) {}

  void check(const Scenario& scenario) const override {
    check_settles(scenario);
    const Species& species =
        scenario.lake.species[choose_species(scenario, settings_.curve.species)];
    if (!species.has_weights)
      refuse_experiment(scenario, "a yield curve needs the fish's weights",
                        "give the species a `length_weight` block");
    const double age = settings_.recruit_age.value_or(species.last_age);
    if (age < species.first_age + (species.recruitment.hatches() ? 1 : 0) ||
        age > species.last_age) {
      refuse_experiment(scenario, "experiment.recruit_age is not a class that exists on day 0");
    }
  }

  void run(std::span<const Case> cases) const override {
    for (const Case& each : cases) CurveStudy(each, settings_).write();
  }

 private:
  YieldCurveSettings settings_;
};

}  // namespace

ExperimentPtr declare_yield_curve(Keys& keys) {
  YieldCurveSettings settings{declare_curve(keys),
                              keys.maybe_number("recruit_age", whole,
                                                "Where recruits are counted. The default is the "
                                                "youngest class that gives 1% of the catch.")};
  keys.maybe_block("beverton_holt",
                   "The fixed life history of the curve drawn beside it. The default is the "
                   "unfished stock's own.",
                   [&](Keys& life) {
                     settings.fixed_life = {
                         {life.number("winf", weight.above(0), "The asymptotic weight."),
                          life.number("k", rate.above(0), "Von Bertalanffy's k."),
                          life.number("t0", years, 0, "The age at no length.")},
                         life.number("mortality", rate, "M.")};
                   });
  return std::make_shared<YieldCurve>(std::move(settings));
}

}  // namespace shoal
