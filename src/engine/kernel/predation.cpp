/// Rations by mass: what a fish eats is what its prey loses.

#include "engine/kernel/batch.hpp"

namespace shoal::kernel {
namespace {

/// The share of a prey cohort that is in the stages which this item of diet names.
Lanes edible_share(const Food& food, const CohortLanes& prey) {
  return (food.stages[prey.stage] ? 1.0 : 0.0) * prey.shares[0] +
         (food.stages[prey.stage + 1] ? 1.0 : 0.0) * prey.shares[1];
}

bool is_on_menu(const Food& food, const CohortLanes& prey) {
  return food.stages[prey.stage] || food.stages[prey.stage + 1];
}

/// The density of fish in reach of one predator, in mg/m3. Leaves in `batch.reach` what a gram of
/// each prey cohort adds to it.
Lanes fish_in_reach(Batch& batch, const StockLanes& stock, const CohortLanes& predator,
                    Stage stage) {
  Lanes density = Lanes::Zero();
  Lanes* reach = batch.reach.data();
  for (const FoodLanes& item : stock.diet) {
    const Food& food = *item.food;
    if (food.eater != stage || !food.is_fish) continue;
    const auto size = food.window_in_length ? &CohortLanes::length : &CohortLanes::weight;
    const Lanes per_predator_size = 1.0 / (predator.*size).max(1e-30);
    Lanes worth = item.preference * batch.density_per_gram;
    if (food.from_length > 0)
      worth *= SizeWindow<Lanes>::readiness(predator.length, item.from_length);
    for (const CohortLanes& prey : batch.stocks[food.source].cohorts) {
      if (!is_on_menu(food, prey)) continue;
      *reach = worth * edible_share(food, prey) * item.window.reach(prey.*size * per_predator_size);
      density += *reach++ * prey.mass;
    }
  }
  return density;
}

/// Takes a ration from its sources. `search` is the g eaten per year for each mg/m3 in reach.
void take(Batch& batch, const StockLanes& stock, Stage stage, const Lanes& search, Vector& change) {
  const Lanes* reach = batch.reach.data();
  for (const FoodLanes& item : stock.diet) {
    const Food& food = *item.food;
    if (food.eater != stage) continue;
    if (!food.is_fish) {
      PoolLanes& pool = batch.pools[food.source];
      change[item.at] += search * item.preference * pool.density;
      if (pool.grazed) pool.grazing += search * item.preference * batch.density_per_gram;
      continue;
    }
    for (CohortLanes& prey : batch.stocks[food.source].cohorts) {
      if (!is_on_menu(food, prey)) continue;
      const Lanes death_rate = search * *reach++;
      prey.predation += death_rate;
      change[item.at] += death_rate * prey.mass;
    }
  }
}

/// Adds the energy density and the indigestible share of each food, times its part of the feeding
/// level.
void add_to_meal(const Batch& batch, const StockLanes& stock, Stage stage,
                 const Lanes& level_per_food, Meal<Lanes>& meal) {
  const Lanes* reach = batch.reach.data();
  for (const FoodLanes& item : stock.diet) {
    const Food& food = *item.food;
    if (food.eater != stage) continue;
    const auto add = [&](const Lanes& density, const Lanes& energy) {
      meal.energy_density += level_per_food * density * energy;
      meal.indigestible += level_per_food * density * item.indigestible;
    };
    if (!food.is_fish) {
      add(item.preference * batch.pools[food.source].density, item.energy_density);
      continue;
    }
    const StockLanes& prey = batch.stocks[food.source];
    for (std::size_t each = 0; each < prey.cohorts.size(); ++each) {
      if (is_on_menu(food, prey.cohorts[each]))
        add(*reach++ * prey.cohorts[each].mass, prey.physiologies.empty()
                                                    ? item.energy_density
                                                    : prey.physiologies[each].energy_density);
    }
  }
}

void hunt(Batch& batch, StockLanes& stock, const Vector& state, Vector& change) {
  stock.fed_heads.fill(Lanes::Zero());
  for (const FoodLanes& item : stock.diet) change[item.at] = 0;
  for (CohortLanes& predator : stock.cohorts) {
    const Lanes appetite =
        predator.mass * state[predator.at + cohort_slot::full_ration] * *predator.feeding_factor;
    predator.level = 0;
    Meal<Lanes>* meal = stock.physiologies.empty()
                            ? nullptr
                            : &stock.physiologies[&predator - stock.cohorts.data()].meal;
    if (meal != nullptr) *meal = {Lanes::Zero(), Lanes::Zero(), Lanes::Zero()};
    for (std::size_t half = 0; half < 2; ++half) {
      const Lanes& share = predator.shares[half];
      if ((share == 0).all()) continue;
      const auto stage = static_cast<Stage>(predator.stage + half);
      const Lanes food = stock.pool_food[stage] + fish_in_reach(batch, stock, predator, stage);
      const Lanes level = share * stock.feeding[stage].level(food * predator.reach);
      predator.level += level;
      stock.fed_heads[stage] += level * state[predator.at + cohort_slot::number];
      take(batch, stock, stage, appetite * level / (food + tiny), change);
      if (meal != nullptr) add_to_meal(batch, stock, stage, level / (food + tiny), *meal);
    }
    if (meal != nullptr)
      *meal = {predator.level, meal->energy_density / (predator.level + tiny),
               meal->indigestible / (predator.level + tiny)};
  }
}

}  // namespace

[[gnu::flatten, gnu::noinline]] void share_out_food(Batch& batch, const Vector& state,
                                                    Vector& change) {
  for (PoolLanes& pool : batch.pools) pool.grazing = 0;
  for (StockLanes& stock : batch.stocks) {
    for (CohortLanes& cohort : stock.cohorts) cohort.predation = 0;
  }
  for (StockLanes& stock : batch.stocks) {
    if (stock.has_ration) hunt(batch, stock, state, change);
  }
  for (const StockLanes& stock : batch.stocks) {
    if (!stock.is_prey) continue;
    change[stock.eaten_at] = change[stock.eaten_at + 1] = 0;
    for (const CohortLanes& cohort : stock.cohorts) {
      change[stock.eaten_at] += cohort.predation * state[cohort.at + cohort_slot::number];
      change[stock.eaten_at + 1] += cohort.predation * cohort.mass;
    }
  }
}

}  // namespace shoal::kernel
