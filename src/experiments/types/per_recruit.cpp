#include <fmt/format.h>

#include "experiments/tabulate.hpp"
#include "experiments/types.hpp"
#include "models/yield/reference_points.hpp"

namespace shoal {
namespace {

struct PerRecruitSettings {
  Mean mean = Mean::exact;
  double target_spr = 0;
  bool always_refer = false;
};

/// The constant number, or one recruit where the number depends on the spawners.
double recruits_of(const Species& species) { return species.recruitment.number.value_or(1); }

/// What a year of the same rates takes from the census under `start`.
struct CensusYear {
  double crop = 0;
  double production = 0;
  double yield = 0;
  double natural_deaths = 0;

  /// Of the classes from `first` up to, but not including, `end`.
  CensusYear(const Species& species, const LifeTable& table, std::size_t first, std::size_t end) {
    for (std::size_t each = first; each < end; ++each) {
      const LifeTable::Row& row = table.rows[each];
      const double scale =
          row.entered.number > 0 ? species.start.numbers[each] / row.entered.number : 0;
      crop += scale * row.entered.weight;
      production += scale * row.production;
      yield += scale * row.yield;
      natural_deaths += scale * row.natural_deaths.weight;
    }
  }

  void write(Table& row, const Species& species) const {
    row.set(column::census_biomass_kg, kilograms(species, crop))
        .set(column::census_production_kg, kilograms(species, production));
    row.set(column::census_yield_kg, kilograms(species, yield))
        .set(column::census_natural_deaths_kg, kilograms(species, natural_deaths));
  }
};

class PerRecruit : public Experiment {
 public:
  explicit PerRecruit(PerRecruitSettings settings) : settings_(settings) {}

  void check(const Scenario& scenario) const override {
    need_species(scenario);
    for (const Species& species : scenario.lake.species) {
      std::string_view obstacle = closed_form_obstacle(species);
      if (!species.stocking.empty() || !species.thinning.empty())
        obstacle = "it is stocked or thinned";
      if (!species.later_fisheries.empty() || !species.effort_by_year.empty())
        obstacle = "its fishery changes from year to year";
      if (obstacle.empty()) continue;
      refuse_experiment(
          scenario,
          fmt::format("per_recruit is a closed form, and {} has none: {}", species.name, obstacle),
          "write `equilibrium` in the place of `per_recruit`; with constant recruitment it asks "
          "the same, of the engine");
    }
  }

  std::vector<Warning> warnings(const Scenario& scenario) const override {
    std::vector<Warning> warnings;
    for (const Species& species : scenario.lake.species) {
      if (species.recruitment.number) continue;
      warnings.push_back(warning_of(
          scenario, species, "per_recruit leaves out the recruitment law, and follows one recruit",
          "equilibrium lets the recruits answer to the spawners"));
    }
    return warnings;
  }

  std::size_t cases_per_job() const override { return 256; }

  void run(std::span<const Case> cases) const override {
    for (const Case& job : cases) {
      for (const Species& species : job.scenario.lake.species) write(job, species);
    }
  }

 private:
  void write(const Case& job, const Species& species) const {
    std::optional<Fishery> solved;
    if (species.fishery.harvest_share)
      solved = with_harvest_share(species, species.fishery, settings_.mean);
    const Fishery& fishery = solved ? *solved : species.fishery;
    const bool has_census = !species.start.numbers.empty();
    const LifeTable table = life_table(species, fishery, recruits_of(species),
                                       {settings_.mean, has_census || job.wants("ages")});
    const Ledger& ledger = table.record.ledger;

    Table& row = set_ledger(job.summary(species), species, table.record);
    row.set(column::yield_per_recruit_g,
            1000 * kilograms(species, ledger.creel.harvested.weight) / ledger.recruits.number);
    row.set(column::mean_length_mm,
            species.has_lengths ? table.harvest_length / ledger.creel.harvested.number : unknown);
    const double catch_rate = solved ? unknown : fishery.catch_rate * fishery.effort;
    const double mortality = species.mortality.is_constant ? species.mortality.rate({}) : unknown;
    row.set(column::catch_rate, catch_rate)
        .set(column::annual_catch, conditional(catch_rate))
        .set(column::mortality_rate, mortality)
        .set(column::annual_mortality, conditional(mortality));
    if (settings_.always_refer ||
        job.wants_any({"critical_age", "critical_length_mm", "critical_weight_g", "f_max", "f_01",
                       "f_spr", "balance_multiple", "annual_f_max", "annual_f_01",
                       "annual_f_spr"})) {
      write_references(job, row, species, fishery);
    }
    if (has_census) CensusYear(species, table, 0, species.classes()).write(row, species);
    if (job.wants("ages")) write_ages(job, species, table);
    if (job.wants("lengths")) write_lengths(job.out, species, table.record, 1);
    if (job.wants("length_frequency")) write_length_frequency(job.out, species, table.record, 1);
    if (job.wants("curve") && !solved) write_curve(job, species);
  }

  void write_references(const Case& job, Table& row, const Species& species,
                        const Fishery& fishery) const {
    const CriticalSize critical = species.has_weights ? critical_size(species) : CriticalSize{};
    row.set(column::critical_age, critical.age).set(column::critical_weight_g, critical.weight);
    row.set(column::critical_length_mm, species.has_lengths && critical.weight > 0
                                            ? species.length_weight.length(critical.weight)
                                            : unknown);
    const ReferencePoints points =
        reference_points(species, fishery, settings_.mean, settings_.target_spr);
    // Under `harvest_share` each class has its own rate, so only a multiple of them all has
    // meaning.
    const auto rate = [&](const Figure<>& found) {
      if (fishery.harvest_share)
        return Figure<>(not_computed("under harvest_share each class has its own rate"));
      return found.then([&](double value) { return value * fishery.effort; });
    };
    job.set(row, column::f_max, rate(points.f_max));
    job.set(row, column::f_01, rate(points.f_01));
    job.set(row, column::f_spr, rate(points.f_spr));
    row.set(column::annual_f_max, conditional(rate(points.f_max).value_or(unknown)))
        .set(column::annual_f_01, conditional(rate(points.f_01).value_or(unknown)))
        .set(column::annual_f_spr, conditional(rate(points.f_spr).value_or(unknown)));
    job.set(row, column::balance_multiple,
            points.balance.then([&](double balance) { return balance / fishery.catch_rate; }));
  }

  /// A listed class's year. The rates of a plus group are means over its fish.
  static LifeTable::Row listed_row(const Species& species, const LifeTable& table,
                                   std::size_t listed) {
    LifeTable::Row all = table.rows[listed];
    for (std::size_t each = listed + 1; each < species.end_of_listed(listed); ++each) {
      const LifeTable::Row& older = table.rows[each];
      all.entered += older.entered;
      all.production += older.production;
      all.natural_deaths += older.natural_deaths;
      const double share = older.entered.number / (all.entered.number + tiny);
      all.fishing_rate = std::lerp(all.fishing_rate, older.fishing_rate, share);
      all.natural_rate = std::lerp(all.natural_rate, older.natural_rate, share);
    }
    return all;
  }

  static void write_ages(const Case& job, const Species& species, const LifeTable& table) {
    for (std::size_t each = 0; each < species.listed_classes(); ++each) {
      const LifeTable::Row year = listed_row(species, table, each);
      Table& row = write_age(job.out, species, table.record, each, 1);
      row.set(column::natural_deaths, year.natural_deaths.number)
          .set(column::production_kg, kilograms(species, year.production));
      row.set(column::fishing_rate, year.fishing_rate)
          .set(column::annual_fishing, conditional(year.fishing_rate));
      row.set(column::mortality_rate, year.natural_rate)
          .set(column::annual_mortality, conditional(year.natural_rate));
      if (!species.start.numbers.empty())
        CensusYear(species, table, each, species.end_of_listed(each)).write(row, species);
    }
  }

  void write_curve(const Case& job, const Species& species) const {
    constexpr int points = 50;
    Fishery fishery = species.fishery;
    const double highest = std::max(2.0, 2 * fishery.catch_rate * std::exchange(fishery.effort, 1));
    for (int each = 0; each <= points; ++each) {
      fishery.catch_rate = highest * each / points;
      const LifeTable table =
          life_table(species, fishery, recruits_of(species), {.mean = settings_.mean});
      set_ledger(job.out.row("curve")
                     .set(column::catch_rate, fishery.catch_rate)
                     .set(column::species, species.name),
                 species, table.record);
    }
  }

  PerRecruitSettings settings_;
};

}  // namespace

ExperimentPtr declare_per_recruit(Keys& keys) {
  return std::make_shared<PerRecruit>(
      PerRecruitSettings{keys.word("mean", {"exact", "arithmetic"},
                                   "The mean stock over an interval: exact, or half the sum of its "
                                   "ends as in Ricker's table.") == 0
                             ? Mean::exact
                             : Mean::arithmetic,
                         keys.number("target_spr", measures::share.above(0).below(1), 0.35,
                                     "The spawning potential ratio of `f_spr`."),
                         keys.flag("always_reference_points", false,
                                   "Find F0.1, Fmax and the rest even in a sweep of over 1,000 "
                                   "cases, where they take most of the time.")});
}

}  // namespace shoal
