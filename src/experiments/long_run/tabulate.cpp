#include "experiments/long_run/tabulate.hpp"

#include "experiments/tabulate.hpp"

namespace shoal {

Results mean_year(const Case& job, const LongRun& run) {
  const std::vector<Species>& species = job.scenario.lake.species;
  MeanResults mean;
  for (const YearRecord& year : run.years) {
    Results tables;
    const Recorder out(tables);
    for (std::size_t index = 0; index < species.size(); ++index)
      set_ledger(out.row("mean"), species[index], year.stocks[index]);
    write_details(job, out, year, 1);
    if (run.years.size() == 1) return tables;
    mean.add(tables);
  }
  return std::move(mean.mean());
}

Table& set_state(Table& row, const Species& species, const LongRun& run, std::size_t index) {
  const bool is_extinct = run.is_extinct(index);
  const Rare rare = run.rare.empty() ? Rare{} : run.rare[index];
  double eigenvalue = run.fixed_point ? std::abs(run.fixed_point->eigenvalue) : unknown;
  if (is_extinct || (!run.fixed_point && !run.message.empty() && run.kind == LongRun::Kind::steady))
    eigenvalue = rare.growth;
  row.set(column::state, run.state_of(index))
      .set(column::period, is_extinct ? unknown : run.period);
  row.set(column::repeats, run.state_of(index) != "cycle" ? "" : (run.repeats ? "yes" : "no"));
  row.set(column::eigenvalue, eigenvalue)
      .set(column::return_years, eigenvalue < 1 - neutral ? -1 / std::log(eigenvalue) : unknown);
  row.set(column::growth_when_rare, rare.growth).set(column::lifetime_reproduction, rare.lifetime);

  const auto range = [&](std::string_view low, std::string_view high, auto quantity) {
    double least = infinity;
    double most = -infinity;
    for (const YearRecord& year : run.years) {
      least = std::min(least, quantity(year.stocks[index].ledger));
      most = std::max(most, quantity(year.stocks[index].ledger));
    }
    row.set(low, least).set(high, most);
  };
  range("spawners_min", "spawners_max",
        [](const Ledger& ledger) { return ledger.spawners.number; });
  range("biomass_min_kg", "biomass_max_kg",
        [&](const Ledger& ledger) { return kilograms(species, ledger.census.weight); });
  range("yield_min_kg", "yield_max_kg",
        [&](const Ledger& ledger) { return kilograms(species, ledger.creel.harvested.weight); });
  return row;
}

}  // namespace shoal
