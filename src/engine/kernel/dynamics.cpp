/// The model between events. A stock's laws are chosen once, then one loop runs over its cohorts.

#include "engine/kernel/batch.hpp"

namespace shoal::kernel {
namespace {

namespace slot = cohort_slot;

/// Under a normal spread, a prescribed path is that of a fish of the mean length, and the cohort's
/// mean weight is greater.
void measure_spread(const StockLanes& stock, CohortLanes& cohort, const Lanes& time) {
  cohort.variation =
      cohort.length_cv + cohort.length_cv_rise * cohort.growth_pace * (time - stock.since);
  if (stock.weighs_mean_length) return;
  const Lanes& exponent = stock.length_weight.b;
  cohort.weight_ratio = NormalLengths<Lanes>::mean_weight_ratio(cohort.variation, exponent);
  if (stock.is_food_limited) return;
  const Lanes ratio_gain =
      exponent * (exponent - 1.0) * cohort.variation * cohort.length_cv_rise * cohort.growth_pace;
  cohort.weight_gain = cohort.weight_gain * cohort.weight_ratio + cohort.weight * ratio_gain;
  cohort.weight *= cohort.weight_ratio;
  cohort.mass *= cohort.weight_ratio;
}

/// Works out the sizes that others will ask for.
[[gnu::noinline, gnu::flatten]] void measure(StockLanes& stock, const Lanes* state,
                                             const Lanes& time) {
  const Lanes* own = state + stock.cohorts_at;
  for (CohortLanes& cohort : stock.cohorts) {
    if (stock.is_food_limited) {
      cohort.mass = own[slot::biomass];
      cohort.weight = mean_weight(own);
    } else {
      const auto point = point_on_path(stock, cohort, time);
      cohort.weight = point.weight;
      cohort.mass = own[slot::number] * point.weight;
      cohort.weight_gain = cohort.growth_pace * point.gain;
    }
    if (!stock.bands.empty()) measure_spread(stock, cohort, time);
    Lanes weight_for_length = cohort.weight;
    if (stock.has_condition) {
      weight_for_length = cohort.weight.max(cohort.peak_weight);
      cohort.starvation =
          stock.condition.mortality *
          stock.condition.stress((cohort.weight + tiny) / (weight_for_length + tiny));
    }
    if (stock.needs_lengths)
      cohort.length = stock.length_weight.length(weight_for_length / cohort.weight_ratio);
    own += slot::count;
  }
}

void count_heads(StockLanes& stock, const Lanes* state) {
  const Lanes* own = state + stock.cohorts_at;
  const CohortLanes* cohort = stock.cohorts.data();
  const auto count = [&](Stage stage, std::size_t cohorts) {
    Lanes earlier = Lanes::Zero();
    Lanes later = Lanes::Zero();
    for (; cohorts > 0; --cohorts, ++cohort, own += slot::count) {
      earlier += cohort->shares[0] * own[slot::number];
      later += cohort->shares[1] * own[slot::number];
    }
    stock.heads[stage] = earlier;
    stock.heads[stage + 1] = later;
  };
  count(larva, stock.class_0_cohorts);
  count(juvenile, stock.cohorts.size() - stock.class_0_cohorts);
}

[[gnu::noinline, gnu::flatten]] void weigh_loads(StockLanes& stock, const Lanes* state) {
  stock.biomass.fill(Lanes::Zero());
  stock.ration.fill(Lanes::Zero());
  for (const CohortLanes& cohort : stock.cohorts) {
    const Lanes appetite = state[cohort.at + slot::full_ration] * stock.feeding_factor;
    for (std::size_t half = 0; half < 2; ++half) {
      const Lanes kilograms = 1e-3 * cohort.shares[half] * cohort.mass;
      stock.biomass[cohort.stage + half] += kilograms;
      stock.ration[cohort.stage + half] += kilograms * appetite;
    }
  }
}

void find_density(PoolLanes& pool, const Lanes* state) {
  Lanes load = Lanes::Zero();
  for (const Lanes* stage : pool.feeding_stages) load += *stage;
  pool.load = load;
  if (pool.renews) {
    pool.density = state[pool.at].exp();
  } else {
    pool.density = pool.by_law([&](const auto& law) { return law.equilibrium(load); });
  }
}

void feed_on_pools(StockLanes& stock) {
#pragma GCC unroll 4
  for (std::size_t stage = 0; stage < stage_count; ++stage) {
    if (!stock.has_stage[stage]) continue;
    Lanes food = Lanes::Zero();
    for (const auto& [preference, density] : stock.pools_eaten[stage])
      food += *preference * *density;
    stock.pool_food[stage] = food;
    stock.level[stage] = stock.feeding[stage].level(food);
  }
}

/// A cohort's size and how it is changing.
struct Growing {
  Lanes mass;      ///< N W
  Lanes relative;  ///< (dW/dt) / W
  Lanes gain;      ///< N dW/dt
};

// Each kind of growth is made for the cohorts that start in one stage, and called on them in turn.

/// Ursin's law. A simple stock is spared the terms for temperature, hunting and being hunted.
template <bool simple>
class FoodLimited {
 public:
  static constexpr bool is_simple = simple;
  FoodLimited(const Batch& batch, const StockLanes& stock, Stage stage)
      : stock_(stock),
        ration_exponent_(stock.ursin.anabolic_exponent - 1.0),
        fasting_exponent_(stock.ursin.catabolic_exponent - 1.0) {
    const StockLanes& fed_as = stock.held.growth ? batch.stocks[stock.held.twin] : stock;
    fed_ = fed_as.cohorts.data() + (stage == larva ? 0 : stock.class_0_cohorts);
    earlier_ = fed_as.level[stage];
    later_ = fed_as.level[stage + 1];
  }

  Growing operator()(const CohortLanes& /*cohort*/, const Lanes* own, Lanes* change) {
    const CohortLanes& fed = *fed_++;
    // Where rations are not known, C includes every loss, and the share kept is the feeding level.
    Lanes kept = fed.shares[0] * earlier_ + fed.shares[1] * later_;
    Lanes fasting = own[slot::fasting_loss];
    if constexpr (!simple) {
      if (stock_.has_ration) kept = stock_.ursin.kept_share(fed.level);
      kept *= stock_.feeding_factor;
      fasting *= stock_.metabolism_factor;
    }
    const Lanes growth = UrsinGrowth<Lanes>::relative_growth(kept, own[slot::full_ration], fasting);
    change[slot::full_ration] = ration_exponent_ * own[slot::full_ration] * growth;
    change[slot::fasting_loss] = fasting_exponent_ * own[slot::fasting_loss] * growth;
    return {own[slot::biomass], growth, growth * own[slot::biomass]};
  }

 private:
  const StockLanes& stock_;
  const CohortLanes* fed_;
  Lanes ration_exponent_;
  Lanes fasting_exponent_;
  Lanes earlier_;
  Lanes later_;
};

struct Prescribed {
  static constexpr bool is_simple = false;
  Prescribed(const Batch& /*batch*/, const StockLanes& /*stock*/, Stage /*stage*/) {}

  Growing operator()(const CohortLanes& cohort, const Lanes* own, Lanes* change) const {
    change[slot::full_ration].setZero();
    change[slot::fasting_loss].setZero();
    return {cohort.mass, cohort.weight_gain / (cohort.weight + tiny),
            own[slot::number] * cohort.weight_gain};
  }
};

// Each kind of gear gives a cohort's catch and returns its fishing death rate.

/// A cohort of one length, wholly within one band of the rules.
struct KnifeEdge {
  static Lanes fish(const StockLanes& /*stock*/, const CohortLanes& cohort, const Lanes& number,
                    const Lanes& mass, Lanes& /*production*/, Lanes* change) {
    if (cohort.catch_at > 0) {
      change[cohort.catch_at] = cohort.catch_rate * number;
      change[cohort.catch_at + 1] = cohort.catch_rate * mass;
    }
    return cohort.fishing;
  }
};

struct Logistic {
  static Lanes fish(const StockLanes& stock, const CohortLanes& cohort, const Lanes& number,
                    const Lanes& mass, Lanes& /*production*/, Lanes* change) {
    const Lanes share = stock.logistic.share(cohort.length);
    change[cohort.catch_at] = share * cohort.catch_rate * number;
    change[cohort.catch_at + 1] = share * cohort.catch_rate * mass;
    return change[cohort.hazard_at] = share * cohort.fishing;
  }
};

/// A cohort whose lengths are normal, across the bands. It gets its shape back after its heavier or
/// lighter fish are taken, and the growth which that implies counts as production.
struct Spread {
  static Lanes fish(const StockLanes& stock, const CohortLanes& cohort, const Lanes& number,
                    const Lanes& mass, Lanes& production, Lanes* change) {
    const NormalLengths<Lanes> lengths{cohort.length, cohort.length * cohort.variation};
    const Lanes& exponent = stock.length_weight.b;
    Lanes share_below = Lanes::Zero();
    Lanes weight_below = Lanes::Zero();
    Lanes* caught = change + cohort.catch_at;
    Lanes deaths = Lanes::Zero();
    for (const BandLanes& band : stock.bands) {
      const auto tail = lengths.below(band.top);
      const Lanes share = tail.share - std::exchange(share_below, tail.share);
      Lanes weight_share;
      if (stock.weighs_mean_length) {
        const Lanes length =
            lengths.mean_between(lengths.below(band.rule_bottom), lengths.below(band.rule_top));
        weight_share = share * power<Lanes>(length / (cohort.length + tiny), exponent);
      } else {
        const Lanes weight = lengths.weight_of(tail, exponent) / cohort.weight_ratio;
        weight_share = (weight - std::exchange(weight_below, weight)).max(0.0);
      }
      const Lanes rate = cohort.exposure * band.catch_rate;
      caught[0] = rate * share * number;
      caught[1] = rate * weight_share * mass;
      deaths += rate * share * band.killed;
      production += rate * band.killed * (weight_share - share) * mass;
      caught += 2;
    }
    return change[cohort.hazard_at] = deaths;
  }
};

/// dN/dt = -Z N and dB/dt = N dW/dt - Z B, with each cause of death entered as it happens.
template <class Growth, class Gear>
[[gnu::noinline, gnu::flatten]] void live(const Batch& batch, const StockLanes& stock,
                                          const Lanes* state, Lanes* change) {
  const CohortLanes* cohort = stock.cohorts.data();
  const Lanes* own = state + stock.cohorts_at;
  const Lanes* dying_as =
      state + (stock.held.mortality ? batch.stocks[stock.held.twin] : stock).cohorts_at;
  Lanes* rates = change + stock.cohorts_at;
  Lanes production = Lanes::Zero();
  Lanes deaths = Lanes::Zero();
  Lanes dead_mass = Lanes::Zero();
  const auto live_from = [&](Stage stage, const CohortLanes* end) {
    Growth grow(batch, stock, stage);
    for (; cohort != end;
         ++cohort, own += slot::count, dying_as += slot::count, rates += slot::count) {
      const Lanes& number = own[slot::number];
      const Growing size = grow(*cohort, own, rates);
      Lanes natural = dying_as[slot::mortality];
      Lanes total = Gear::fish(stock, *cohort, number, size.mass, production, change);
      if constexpr (!Growth::is_simple) {
        natural += stock.heat_mortality + cohort->starvation;
        total += cohort->predation;
      }
      total += natural;
      rates[slot::number] = -total * number;
      rates[slot::biomass] = size.gain - total * size.mass;
      rates[slot::mortality] = stock.mortality_exponent * own[slot::mortality] * size.relative;
      production += size.gain;
      deaths += natural * number;
      dead_mass += natural * size.mass;
    }
  };
  live_from(larva, cohort + stock.class_0_cohorts);
  live_from(juvenile, stock.cohorts.data() + stock.cohorts.size());
  change[stock.at + stock_slot::production] = production;
  change[stock.at + stock_slot::natural_deaths] = deaths;
  change[stock.at + stock_slot::natural_deaths + 1] = dead_mass;
}

template <class Growth>
auto* choose_gear(const StockLanes& stock) {
  if (!stock.bands.empty()) return live<Growth, Spread>;
  return stock.is_logistic ? live<Growth, Logistic> : live<Growth, KnifeEdge>;
}

}  // namespace

[[gnu::noinline, gnu::flatten]] void evaluate(Batch& batch, const Vector& state, Vector& change,
                                              const Lanes& time) {
  for (StockLanes& stock : batch.stocks) {
    if (stock.needs_sizes) measure(stock, state.data(), time);
    if (!stock.diet.empty()) count_heads(stock, state.data());
    if (stock.needs_loads) weigh_loads(stock, state.data());
  }
  for (PoolLanes& pool : batch.pools) find_density(pool, state.data());
  for (StockLanes& stock : batch.stocks) {
    if (!stock.diet.empty()) feed_on_pools(stock);
  }
  if (batch.has_rations) share_out_food(batch, state, change);
  for (const PoolLanes& pool : batch.pools) {
    const auto growth = [&](const auto& law) {
      return law.relative_growth(pool.density, pool.load);
    };
    if (pool.renews) change[pool.at] = pool.by_law(growth) - pool.grazing;
  }
  for (StockLanes& stock : batch.stocks) {
    const auto laws = !stock.is_food_limited
                          ? choose_gear<Prescribed>(stock)
                          : (stock.is_simple ? choose_gear<FoodLimited<true>>(stock)
                                             : choose_gear<FoodLimited<false>>(stock));
    laws(batch, stock, state.data(), change.data());
  }
}

}  // namespace shoal::kernel
