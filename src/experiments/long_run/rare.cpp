#include "experiments/long_run/rare.hpp"

#include <numeric>

#include "engine/engine.hpp"
#include "experiments/tabulate.hpp"
#include "models/solve.hpp"

namespace shoal {
namespace {

constexpr double few = 1e-30;

/// The root of sum(offspring[age] / growth^age) = 1.
double euler_lotka(const Species& species, const std::vector<double>& offspring) {
  const double lifetime = std::accumulate(offspring.begin(), offspring.end(), 0.0);
  if (lifetime == 0 || lifetime == 1) return lifetime;
  const auto surplus = [&](double growth) {
    double total = 0;
    for (std::size_t each = 0; each < offspring.size(); ++each) {
      if (offspring[each] > 0)
        total += std::exp(
            std::min(std::log(offspring[each]) - species.age_of(each) * std::log(growth), 600.0));
    }
    return std::log(total + tiny);
  };
  return find_root(surplus, std::min(lifetime, 1.0) / 2, std::max(lifetime, 1.0) * 2, 1e-13);
}

}  // namespace

void remove_stock(State& state, std::size_t species) {
  std::ranges::fill(state.stocks[species].cohorts, Cohort{});
  std::ranges::fill(state.stocks[species].young, 0);
}

std::vector<Rare> when_rare(std::span<const Invasion> invasions) {
  std::vector<Lake> lakes;
  std::vector<Trial> trials;
  lakes.reserve(invasions.size());
  std::size_t years = 0;
  for (const Invasion& invasion : invasions) {
    Species& species = lakes.emplace_back(*invasion.lake).species[invasion.species];
    species.stocking.clear();
    species.start.recruits.assign(species.classes(), 0);
    species.start.recruits.front() = few;
    State& state = trials.emplace_back(lakes.back(), invasion.residents).state;
    state.year = 1;
    remove_stock(state, invasion.species);
    state.stocks[invasion.species].young.front() = few;
    years = std::max(years, species.classes());
  }

  std::vector<Rare> results(invasions.size());
  std::vector<std::vector<double>> offspring(invasions.size());
  for (std::size_t year = 0; year < years; ++year) {
    advance_year(trials);
    for (std::size_t each = 0; each < trials.size(); ++each) {
      const Species& species = lakes[each].species[invasions[each].species];
      if (trials[each].failed() || year >= species.classes()) continue;
      const StockRecord& record = trials[each].record.stocks[invasions[each].species];
      offspring[each].push_back(
          species.recruitment.recruits(species.recruitment.young(record.ledger.eggs)) / few);
      results[each].survivors.push_back(gather(species, record.census, {}, year, year + 1).number /
                                        few);
    }
  }
  for (std::size_t each = 0; each < trials.size(); ++each) {
    if (trials[each].failed()) continue;
    results[each].lifetime = std::accumulate(offspring[each].begin(), offspring[each].end(), 0.0);
    results[each].growth =
        euler_lotka(lakes[each].species[invasions[each].species], offspring[each]);
  }
  return results;
}

}  // namespace shoal
