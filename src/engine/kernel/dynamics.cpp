/// The model between events. Each pass chooses among laws once, then runs over the cohorts.

#include "engine/kernel/batch.hpp"

namespace shoal::kernel {
namespace {

namespace slot = cohort_slot;

/// The share of a growing season that has passed since the cohort's regime was set.
Lanes growth_since(const StockLanes& stock, const CohortLanes& cohort, const Lanes& time) {
  return cohort.growth_pace * (time - stock.since);
}

void measure(StockLanes& stock, const Lanes* state, const Lanes& time) {
  if (stock.is_food_limited) {
    for (CohortLanes& cohort : stock.cohorts) {
      cohort.mass = state[cohort.at + slot::biomass];
      cohort.weight = cohort.mass / (state[cohort.at + slot::number] + tiny);
    }
  } else {
    for (CohortLanes& cohort : stock.cohorts) {
      const Lanes& number = state[cohort.at + slot::number];
      const auto point = cohort.path.at(cohort.growth_done + growth_since(stock, cohort, time));
      cohort.weight = point.weight;
      cohort.mass = number * point.weight;
      cohort.gain = number * cohort.growth_pace * point.gain;
      cohort.growth = cohort.growth_pace * point.gain / (point.weight + tiny);
    }
  }
  if (!stock.needs_lengths) return;
  for (CohortLanes& cohort : stock.cohorts)
    cohort.length = stock.length_weight.length(cohort.weight);
}

void count_feeders(Batch& batch, StockLanes& stock, const Lanes* state) {
  const auto count = [&](Stage stage, auto cohort) {
    Lanes earlier = Lanes::Zero();
    Lanes later = Lanes::Zero();
    for (; cohort != stock.cohorts.end() && cohort->stage == stage; ++cohort) {
      const Lanes& number = state[cohort->at + slot::number];
      earlier += cohort->share(0) * number;
      later += cohort->share(1) * number;
    }
    stock.heads[stage] = earlier;
    stock.heads[stage + 1] = later;
    return cohort;
  };
  count(juvenile, count(larva, stock.cohorts.begin()));
  for (const FoodLanes& item : stock.diet) {
    if (!item.food->is_fish)
      batch.pools[item.food->source].feeders += stock.heads[item.food->eater];
  }
}

void feed_on_pools(const Batch& batch, StockLanes& stock) {
  stock.pool_food.fill(Lanes::Zero());
  for (const FoodLanes& item : stock.diet) {
    if (item.food->is_fish) continue;
    stock.pool_food[item.food->eater] += item.preference * batch.pools[item.food->source].density;
  }
  if (stock.has_ration) return;
  std::array<Lanes, stage_count> level;
  for (std::size_t stage = 0; stage < stage_count; ++stage) {
    level[stage] = stock.feeding[stage].level(stock.pool_food[stage]);
    stock.fed_heads[stage] = level[stage] * stock.heads[stage];
  }
  for (CohortLanes& cohort : stock.cohorts) {
    cohort.level =
        cohort.share(0) * level[cohort.stage] + cohort.share(1) * level[cohort.stage + 1];
  }
}

void grow(const Batch& batch, StockLanes& stock, const Lanes* state, Lanes* change) {
  if (!stock.is_food_limited) {
    for (const CohortLanes& cohort : stock.cohorts) {
      change[cohort.at + slot::full_ration] = change[cohort.at + slot::fasting_loss] = 0;
    }
    return;
  }
  const UrsinGrowth<Lanes> law = stock.ursin;
  const CohortLanes* fed_as =
      (stock.held.growth ? batch.stocks[stock.held.twin] : stock).cohorts.data();
  for (CohortLanes& cohort : stock.cohorts) {
    const Lanes ration = state[cohort.at + slot::full_ration];
    const Lanes fasting = state[cohort.at + slot::fasting_loss];
    const Lanes growth = law.relative_growth((fed_as++)->level, ration * stock.feeding_factor,
                                             fasting * stock.metabolism_factor);
    cohort.growth = growth;
    cohort.gain = growth * cohort.mass;
    change[cohort.at + slot::full_ration] = (law.anabolic_exponent - 1.0) * growth * ration;
    change[cohort.at + slot::fasting_loss] = (law.catabolic_exponent - 1.0) * growth * fasting;
  }
}

/// Fishing, where all of a cohort has one length.
void catch_whole(StockLanes& stock, const Lanes* state, Lanes* change) {
  for (CohortLanes& cohort : stock.cohorts) {
    Lanes rate = cohort.catch_rate;
    if (stock.is_logistic) rate *= stock.logistic.share(cohort.length);
    cohort.fishing = rate * cohort.killed;
    change[cohort.at + slot::caught] = rate * state[cohort.at + slot::number];
    change[cohort.at + slot::caught + 1] = rate * cohort.mass;
  }
}

/// Fishing, where a cohort's lengths are normal. Returns the growth implied by giving each cohort
/// its shape back after its heavier or lighter fish are taken.
Lanes catch_by_band(StockLanes& stock, const Lanes* state, Lanes* change, const Lanes& time) {
  Lanes reshaping = Lanes::Zero();
  for (CohortLanes& cohort : stock.cohorts) {
    const Lanes cv = cohort.length_cv + cohort.length_cv_rise * growth_since(stock, cohort, time);
    const NormalLengths<Lanes> lengths{cohort.length, cohort.length * cv};
    NormalLengths<Lanes>::Tail low{Lanes::Zero(), Lanes::Zero()};
    Lanes* caught = &change[cohort.at + slot::caught];
    cohort.fishing = 0;
    for (const BandLanes& band : stock.bands) {
      const auto high = lengths.below(band.top);
      const Lanes rate = cohort.exposure * band.catch_rate * (high.share - low.share);
      const Lanes weight = stock.length_weight.weight(lengths.mean_between(low, high));
      caught[0] = rate * state[cohort.at + slot::number];
      caught[1] = caught[0] * weight;
      cohort.fishing += rate * band.killed;
      reshaping += caught[0] * band.killed * (weight - cohort.weight);
      caught += 2;
      low = high;
    }
  }
  return reshaping;
}

/// dN/dt = -Z N and dB/dt = N dW/dt - Z B, with each cause of death entered as it happens.
void balance(const Batch& batch, StockLanes& stock, const Lanes* state, Lanes* change,
             Lanes production) {
  Lanes deaths = Lanes::Zero();
  Lanes dead_mass = Lanes::Zero();
  const Lanes exponent = stock.mortality_exponent;
  const CohortLanes* dying_as =
      (stock.held.mortality ? batch.stocks[stock.held.twin] : stock).cohorts.data();
  for (CohortLanes& cohort : stock.cohorts) {
    const Lanes number = state[cohort.at + slot::number];
    const Lanes natural = state[(dying_as++)->at + slot::mortality] + stock.heat_mortality;
    const Lanes total = natural + cohort.fishing + cohort.predation;
    const Lanes mortality_growth = exponent * cohort.growth;
    deaths += natural * number;
    dead_mass += natural * cohort.mass;
    production += cohort.gain;
    change[cohort.at + slot::number] = -total * number;
    change[cohort.at + slot::biomass] = cohort.gain - total * cohort.mass;
    change[cohort.at + slot::mortality] = mortality_growth * state[cohort.at + slot::mortality];
    change[cohort.at + slot::hazard] = cohort.fishing;
    cohort.pace = total.max((stock.is_food_limited ? cohort.growth : mortality_growth).abs());
  }
  change[stock.at + stock_slot::production] = production;
  change[stock.at + stock_slot::natural_deaths] = deaths;
  change[stock.at + stock_slot::natural_deaths + 1] = dead_mass;
}

}  // namespace

[[gnu::flatten, gnu::noinline]] void evaluate(Batch& batch, const Vector& state, Vector& change,
                                              const Lanes& time) {
  const Lanes* now = state.data();
  Lanes* rates = change.data();
  for (PoolLanes& pool : batch.pools) pool.feeders = pool.grazing = 0;
  for (StockLanes& stock : batch.stocks) {
    measure(stock, now, time);
    if (!stock.diet.empty()) count_feeders(batch, stock, now);
  }
  for (PoolLanes& pool : batch.pools) {
    pool.density = pool.renews ? Lanes(now[pool.at].exp()) : pool.law.equilibrium(pool.feeders);
  }
  for (StockLanes& stock : batch.stocks) {
    if (!stock.diet.empty()) feed_on_pools(batch, stock);
  }
  if (batch.has_rations) share_out_food(batch, state, change);
  for (const PoolLanes& pool : batch.pools) {
    if (!pool.renews) continue;
    rates[pool.at] = pool.law.relative_growth(pool.density, pool.feeders) - pool.grazing;
  }
  for (StockLanes& stock : batch.stocks) {
    grow(batch, stock, now, rates);
    Lanes reshaping = Lanes::Zero();
    if (stock.bands.empty()) {
      catch_whole(stock, now, rates);
    } else {
      reshaping = catch_by_band(stock, now, rates, time);
    }
    balance(batch, stock, now, rates, reshaping);
  }
}

}  // namespace shoal::kernel
