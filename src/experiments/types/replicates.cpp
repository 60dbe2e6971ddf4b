/// `simulate` over many random futures.

#include <fmt/format.h>

#include "experiments/draws.hpp"
#include "experiments/types.hpp"
#include "experiments/types/simulate.hpp"
#include "long_run/long_run.hpp"
#include "shoal/error.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

using namespace measures;

constexpr std::size_t replicates_per_part = 16;
constexpr std::array banded{column::spawning_biomass_kg, column::biomass_kg, column::recruits,
                            column::yield_kg, column::harvested};
/// Quantiles are found for this many values at a time, which bounds the memory.
constexpr std::size_t values_in_hand = 4'000'000;

struct ReplicateSettings {
  Draws draws;
  Random random;
  InitialStock opening = InitialStock::scenario;

  double risk_below = 0;
  std::optional<int> risk_from_year;  ///< of the calendar
};

/// The long-run spawning biomass of each species with no fishing at all, in the first year's
/// climate.
std::vector<double> unfished_spawning_biomass(const Lake& lake) {
  StationaryScenario unfished = make_stationary(lake, Era::first);
  for (Lake* era : {&unfished.prelude, &unfished.lake}) {
    for (Species& species : era->species) {
      species.fishery = {};
      species.thinning.clear();
    }
  }
  const LongRun run = long_run(unfished);
  std::vector<double> biomass(lake.species.size(), unknown);
  for (std::size_t index = 0; index < biomass.size() && run.is_settled(); ++index) {
    const double kg =
        run.mean(index, [](const Ledger& ledger) { return ledger.spawners.weight; }) / 1000;
    if (kg > 0) biomass[index] = kg;
  }
  return biomass;
}

class Replicates : public Experiment {
 public:
  explicit Replicates(ReplicateSettings settings) : settings_(std::move(settings)) {}

  void check(const Scenario& scenario) const override {
    check_size(scenario);
    settings_.draws.check(scenario);
    const Lake& lake = scenario.lake;
    if (first_counted(lake) < 1 || first_counted(lake) > scenario.years)
      refuse_experiment(scenario, fmt::format("risk.from_year is outside the years {} to {}",
                                              lake.first_year, lake.calendar_year(scenario.years)));
    if (scenario.daily)
      refuse_experiment(scenario, "daily output is for a single run, not for replicates");
  }

  std::vector<Warning> warnings(const Scenario& scenario) const override {
    return start_warnings(scenario, settings_.opening, first_counted(scenario.lake));
  }

  std::size_t parts() const override {
    return (settings_.draws.count() + replicates_per_part - 1) / replicates_per_part;
  }

  /// Gives the mean of its replicates' tables, a row for each replicate, and their `series`.
  Results run_part(const Case& whole, std::size_t part) const override {
    const std::size_t first = part * replicates_per_part;
    const std::size_t count = std::min(replicates_per_part, settings_.draws.count() - first);
    Wanted wanted{"years"};
    for (const char* table :
         {"ages", "origins", "sexes", "fisheries", "lengths", "prey", "feeding", "diet"}) {
      if (whole.wants(table)) wanted.insert(table);
    }
    if (part == 0) wanted.insert("warnings");
    std::vector<Results> runs(count);
    std::vector<std::vector<Label>> labels(count);
    std::vector<Case> cases;
    for (std::size_t each = 0; each < count; ++each) {
      Case replicate{whole.scenario, Recorder(runs[each]), false, false, &wanted, whole.progress};
      try {
        replicate.scenario = draw_scenario(whole.scenario, first + each, labels[each]);
        cases.push_back(std::move(replicate));
      } catch (const InputError& error) {
        replicate.fail(error.what());
      }
    }
    if (!cases.empty()) simulate(cases, settings_.opening);

    MeanResults mean;
    Results own;
    std::vector<double> unfished;
    for (std::size_t each = 0; each < count; ++each) {
      // The first future that gives any warning stands for them all.
      if (own.find("warnings") == nullptr) Recorder(own).append(runs[each].at("warnings"));
      runs[each].tables.remove_if([](const Table& table) { return table.name() == "warnings"; });
      if (failure_in(runs[each]).empty()) {
        std::vector<Label> unused;
        if (unfished.empty() || !settings_.draws.empty())
          unfished =
              unfished_spawning_biomass(draw_scenario(whole.scenario, first + each, unused).lake);
        add_risks(runs[each], unfished);
        mean.add(runs[each]);
        keep_series(runs[each].at("years"), own["series"]);
      }
      list_replicate(runs[each].at("summary"), Recorder(own, labels[each]));
    }
    own.tables.splice(own.tables.end(), mean.mean().tables);
    return own;
  }

  void combine(const Case& whole, const Parts& parts) const override {
    const std::size_t cells = whole.scenario.lake.species.size() * whole.scenario.years;
    MeanResults mean;
    Results listed;
    std::size_t finished = 0;
    for (std::size_t part = 0; part < this->parts(); ++part) {
      Results results = parts(part);
      const std::size_t count = results.at("series").rows() / cells;
      Recorder(listed).append(results.at("replicates"));
      if (listed.find("warnings") == nullptr) Recorder(listed).append(results.at("warnings"));
      results.tables.remove_if([](const Table& table) {
        return table.name() == "series" || table.name() == "replicates" ||
               table.name() == "warnings";
      });
      if (count > 0) mean.add(results, static_cast<double>(count));
      finished += count;
    }
    write_summary(whole, mean.mean().at("summary"), listed.at("replicates"), finished);
    for (Table& table : mean.mean().tables) {
      if (table.name() != "summary" && whole.wants(table.name()))
        whole.out.append(std::move(table));
    }
    whole.out.append(listed.at("warnings"));
    if (whole.wants("replicates")) whole.out.append(std::move(listed["replicates"]));
    for (const std::string_view quantity : banded) {
      if (finished > 0 && whole.wants("bands")) write_bands(whole, parts, quantity, finished);
    }
  }

 private:
  /// The first year that counts towards `risk_ever`, from 1.
  int first_counted(const Lake& lake) const {
    return settings_.risk_from_year.value_or(lake.first_year) - lake.first_year + 1;
  }

  Scenario draw_scenario(const Scenario& base, std::size_t replicate,
                         std::vector<Label>& labels) const {
    const Random random = settings_.random[replicate];
    labels.push_back({column::replicate, static_cast<double>(replicate + 1)});
    const NodePtr document = settings_.draws.document(base, replicate, random, labels);
    Scenario scenario = settings_.draws.empty() ? base : read_scenario(document);
    if (scenario.years != base.years) refuse_experiment(base, "the years cannot be drawn");
    scenario.lake.random = random;
    return scenario;
  }

  /// Marks what befell one replicate with 0 or 1, so that the mean of them all is a probability.
  void add_risks(Results& run, const std::vector<double>& unfished) const {
    Table years("years");
    std::vector<double> lowest(unfished.size(), infinity);
    for (std::size_t row = 0; row < run.at("years").rows(); ++row) {
      const std::size_t species = row % unfished.size();
      const double share =
          run.at("years").number(row, column::spawning_biomass_kg) / unfished[species];
      years.add_row().copy(run.at("years"), row).set(column::risk, is_low(share));
      if (years.number(row, column::year) >= settings_.risk_from_year.value_or(1))
        lowest[species] = std::min(share, lowest[species]);
    }
    Table summary("summary");
    for (std::size_t row = 0; row < unfished.size(); ++row) {
      summary.add_row()
          .copy(run.at("summary"), row)
          .set(column::unfished_spawning_biomass_kg, unfished[row])
          .set(column::lowest_spawning_share, lowest[row])
          .set(column::risk_below, settings_.risk_below);
      summary.set(column::risk, years.number(years.rows() - unfished.size() + row, "risk"))
          .set(column::risk_ever, is_low(lowest[row]));
      summary.set(column::risk_extinct,
                  summary.text(row, column::message).find("extinct") == std::string::npos ? 0 : 1);
    }
    run["years"] = std::move(years);
    run["summary"] = std::move(summary);
  }

  double is_low(double share) const {
    return std::isfinite(share) ? static_cast<double>(share < settings_.risk_below) : unknown;
  }

  static void keep_series(const Table& years, Table& series) {
    for (std::size_t row = 0; row < years.rows(); ++row) {
      series.add_row();
      for (const std::string_view quantity : banded)
        series.set(quantity, years.number(row, quantity));
    }
  }

  static void list_replicate(const Table& summary, const Recorder& out) {
    for (std::size_t row = 0; row < summary.rows(); ++row) {
      Table& listed = out.row("replicates");
      for (const Column& column : {column::species, column::status, column::message})
        listed.set(column, summary.text(row, column));
      for (const Column& column :
           {column::spawning_biomass_kg, column::yield_kg, column::lowest_spawning_share})
        listed.set(column, summary.number(row, column));
    }
  }

  void write_summary(const Case& whole, const Table& mean, const Table& listed,
                     std::size_t finished) const {
    std::string failure;
    for (std::size_t row = 0; row < listed.rows() && failure.empty(); ++row) {
      if (listed.text(row, column::status) != "failed") continue;
      failure = fmt::format("{} of {} replicates failed and are left out; the first: {}",
                            settings_.draws.count() - finished, settings_.draws.count(),
                            listed.text(row, column::message));
    }
    if (finished == 0) return whole.fail(failure);
    for (std::size_t row = 0; row < mean.rows(); ++row) {
      Table& written = whole.out.row("summary")
                           .copy(mean, row)
                           .set(column::replicates, static_cast<double>(finished))
                           .set(column::status, failure.empty() ? "ok" : "failed")
                           .set(column::message, failure);
      if (std::isnan(mean.number(row, column::risk_ever)))
        whole.set(written, column::risk_ever,
                  not_computed(
                      "the unfished stock has no lasting spawning biomass to measure it against"));
    }
  }

  void write_bands(const Case& whole, const Parts& parts, std::string_view quantity,
                   std::size_t finished) const {
    const std::vector<Species>& species = whole.scenario.lake.species;
    const std::size_t cells = species.size() * whole.scenario.years;
    const std::size_t block = std::max<std::size_t>(1, values_in_hand / finished);
    for (std::size_t first = 0; first < cells; first += block) {
      std::vector<std::vector<double>> values(std::min(block, cells - first));
      for (std::vector<double>& each : values) each.reserve(finished);
      for (std::size_t part = 0; part < this->parts(); ++part) {
        const Results results = parts(part);
        const Table& series = results.at("series");
        for (std::size_t row = first; row < series.rows(); row += cells) {
          for (std::size_t cell = 0; cell < values.size(); ++cell)
            values[cell].push_back(series.number(row + cell, quantity));
        }
      }
      for (std::size_t cell = 0; cell < values.size(); ++cell) {
        const std::size_t year = (first + cell) / species.size() + 1;
        Table& row =
            whole.out.row("bands")
                .set(column::species, species[(first + cell) % species.size()].name)
                .set(column::quantity, quantity)
                .set(column::year, whole.scenario.lake.calendar_year(static_cast<int>(year)));
        const Sample sample(std::move(values[cell]));
        for (const auto& [name, share] : reported_quantiles) row.set(name, sample.quantile(share));
      }
    }
  }

  ReplicateSettings settings_;
};

}  // namespace

ExperimentPtr declare_replicates(Keys& keys, Random random, InitialStock opening) {
  ReplicateSettings settings{
      Draws(keys, "Run this many random futures, and give their means, quantiles and risks."),
      random, opening};
  if (keys.reading() && settings.draws.count() == 0) {
    if (keys.has("draw") || keys.has("risk")) keys.require("replicates");
    return nullptr;
  }
  keys.default_block("risk", "What counts as a depleted stock, among replicates.", [&](Keys& risk) {
    settings.risk_below = risk.number(
        "below", share, 0.2, "Spawning biomass, as a share of its long-run unfished mean.");
    if (const auto year = risk.maybe_number("from_year", whole.from(1),
                                            "Earlier years do not count towards `risk_ever`."))
      settings.risk_from_year = static_cast<int>(*year);
  });
  return std::make_shared<Replicates>(std::move(settings));
}

}  // namespace shoal
