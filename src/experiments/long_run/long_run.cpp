#include "experiments/long_run/long_run.hpp"

namespace shoal {
namespace {

/// An oscillation that dies this slowly may have a lasting cycle close by, which a start from the
/// fixed point would never meet.
constexpr double barely_damped = 0.95;

bool same_layout(const Lake& lake, const State& state) {
  return state.pools.size() == lake.pools.size() &&
         std::ranges::equal(lake.species, state.stocks,
                            [](const Species& species, const StockState& stock) {
                              return stock.cohorts.size() == species.cohorts() &&
                                     std::ssize(stock.young) == std::max(1, species.first_age);
                            });
}

std::optional<LongRun> from_neighbour(const Settled& settled, const LongRun* near) {
  if (near == nullptr || near->kind != LongRun::Kind::steady || !near->fixed_point ||
      !same_layout(settled.lake, near->state))
    return std::nullopt;
  std::optional<FixedPoint> point =
      find_fixed_point(settled.lake, near->fixed_point->state, near->fixed_point->jacobian);
  if (!point || !point->is_stable()) return std::nullopt;
  const bool oscillates = point->eigenvalue.imag() != 0 || point->eigenvalue.real() < 0;
  if (std::abs(point->eigenvalue) > (oscillates ? barely_damped : 1 - 1e-5)) return std::nullopt;
  return LongRun{.kind = LongRun::Kind::steady,
                 .years = {point->year},
                 .fixed_point = point,
                 .state = point->state};
}

/// A warm start cannot bring back a species that its neighbour lacked, or lose one that it had.
bool same_species_last(const LongRun& near, const std::vector<Rare>& rare) {
  if (near.years.empty() || near.years.front().stocks.size() != rare.size()) return false;
  for (std::size_t species = 0; species < rare.size(); ++species) {
    if (near.is_extinct(species) != (rare[species].growth < 1)) return false;
  }
  return true;
}

}  // namespace

bool LongRun::is_extinct(std::size_t species) const {
  return is_settled() &&
         mean(species, [](const Ledger& ledger) {
           return ledger.census.number + ledger.recruits.number + ledger.stocked.number;
         }) == 0;
}

std::string_view LongRun::state_of(std::size_t species) const {
  if (is_extinct(species)) return "extinct";
  return kind == Kind::steady ? "steady" : (kind == Kind::cycle ? "cycle" : "unsettled");
}

double LongRun::mean(std::size_t species, Callback<double(const Ledger&)> quantity) const {
  double total = 0;
  for (const YearRecord& year : years) total += quantity(year.stocks[species].ledger);
  return total / static_cast<double>(years.size());
}

State residents(const Settled& settled, std::size_t species, int patience) {
  if (std::ranges::count(settled.lake.species, false, &Species::replayed) == 1)
    return settled.origin;
  Settled without = settled;
  without.lake.species[species].recruitment.number = 0;
  without.lake.species[species].stocking.clear();
  without.founders[species] = 0;
  remove_stock(without.origin, species);
  return watch(without, std::vector<Rare>(settled.lake.species.size()), patience).state;
}

std::vector<LongRun> long_runs(std::span<const Settled> lakes, int patience, const LongRun* near) {
  const auto can_invade = [](const Species& species) {
    return species.recruitment.renews_itself() && !species.replayed;
  };
  std::vector<Invasion> invasions;
  for (const Settled& settled : lakes) {
    for (std::size_t species = 0; species < settled.lake.species.size(); ++species) {
      if (can_invade(settled.lake.species[species]))
        invasions.push_back({&settled.lake, species, residents(settled, species, patience)});
    }
  }
  const std::vector<Rare> all_rare = when_rare(invasions);
  auto next_rare = all_rare.begin();

  std::vector<LongRun> runs;
  runs.reserve(lakes.size());
  for (const Settled& settled : lakes) {
    std::vector<Rare> rare;
    for (const Species& species : settled.lake.species)
      rare.push_back(can_invade(species) ? *next_rare++ : Rare{});
    std::optional<LongRun> warm = near != nullptr && same_species_last(*near, rare)
                                      ? from_neighbour(settled, near)
                                      : std::nullopt;
    runs.push_back(warm ? *std::move(warm) : watch(settled, rare, patience));
    runs.back().rare = std::move(rare);
    near = &runs.back();
  }
  return runs;
}

LongRun long_run_near(const Settled& settled, const LongRun& near, int patience) {
  std::optional<LongRun> warm = from_neighbour(settled, &near);
  return warm ? *std::move(warm) : long_runs({&settled, 1}, patience).front();
}

}  // namespace shoal
