#include "experiments/long_run/curve.hpp"
#include "experiments/long_run/tabulate.hpp"
#include "experiments/tabulate.hpp"
#include "experiments/types.hpp"

namespace shoal {
namespace {

void write(const Case& job, const Lake& lake, const LongRun& run) {
  if (run.kind == LongRun::Kind::failed) return job.fail(run.message, true);
  Results tables = mean_year(job, run);
  for (std::size_t index = 0; index < lake.species.size(); ++index) {
    const Species& species = lake.species[index];
    const std::vector<std::string>& notes = run.years.back().stocks[index].notes;
    const std::string starved =
        notes.empty() ? "" : notes.front().substr(0, notes.front().rfind(" of year"));
    set_state(job.summary(species, run.message.empty() ? starved : run.message), species, run,
              index)
        .copy(tables.at("mean"), index);
  }
  for (std::size_t year = 0; year < run.years.size() && job.wants("years"); ++year) {
    for (std::size_t index = 0; index < lake.species.size(); ++index) {
      const Species& species = lake.species[index];
      set_ledger(job.out.row("years")
                     .set(column::species, species.name)
                     .set(column::year, static_cast<double>(year + 1)),
                 species, run.years[year].stocks[index]);
    }
  }
  for (Table& table : tables.tables) {
    if (table.name() != "mean") job.out.append(std::move(table));
  }
  for (std::size_t index = 0; index < lake.species.size() && job.wants("length_frequency");
       ++index) {
    write_length_frequency(job.out, lake.species[index], run.years.back().stocks[index], 1);
  }
}

class Equilibrium : public Experiment {
 public:
  explicit Equilibrium(int patience) : patience_(patience) {}

  void check(const Scenario& scenario) const override { check_settles(scenario); }
  std::size_t cases_per_job() const override { return 8; }

  void run(std::span<const Case> cases) const override {
    std::vector<Settled> lakes;
    for (const Case& each : cases) lakes.push_back(settle(each.scenario.lake));
    const std::vector<LongRun> runs = long_runs(lakes, patience_);
    for (std::size_t each = 0; each < cases.size(); ++each)
      write(cases[each], lakes[each].lake, runs[each]);
  }

 private:
  int patience_;
};

}  // namespace

ExperimentPtr declare_equilibrium(Keys& keys) {
  return std::make_shared<Equilibrium>(declare_patience(keys));
}

}  // namespace shoal
