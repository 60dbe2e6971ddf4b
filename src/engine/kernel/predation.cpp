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

/// Calls `visit` with each cohort on the menu of an item of diet, and its place among them.
template <class Visit>
void for_each_prey(Batch& batch, const Food& food, const Visit& visit) {
  std::size_t place = 0;
  for (CohortLanes& cohort : batch.stocks[food.source].cohorts) {
    if (is_on_menu(food, cohort)) visit(cohort, place++);
  }
}

void list_prey(Batch& batch, FoodLanes& item) {
  const Food& food = *item.food;
  item.prey.clear();
  for_each_prey(batch, food, [&](const CohortLanes& cohort, std::size_t /*place*/) {
    item.prey.push_back({food.window_in_length ? cohort.length : cohort.weight,
                         edible_share(food, cohort) * cohort.mass, Lanes::Zero(), Lanes::Zero()});
  });
}

/// Passes on the deaths that an item of diet has caused. Returns the g eaten per year.
Lanes kill_prey(Batch& batch, const FoodLanes& item) {
  Lanes eaten = Lanes::Zero();
  for_each_prey(batch, *item.food, [&](CohortLanes& cohort, std::size_t place) {
    const Lanes death_rate = item.prey[place].death_rate * edible_share(*item.food, cohort);
    cohort.predation += death_rate;
    eaten += death_rate * cohort.mass;
  });
  return eaten;
}

/// The density of fish in reach of one predator, in mg/m3. Leaves in each item its `worth`, and the
/// share of each prey that is `in_window`.
Lanes fish_in_reach(const Batch& batch, StockLanes& stock, const CohortLanes& predator,
                    Stage stage) {
  Lanes density = Lanes::Zero();
  for (FoodLanes& item : stock.diet) {
    const Food& food = *item.food;
    if (food.eater != stage || !food.is_fish) continue;
    const Lanes per_predator_size =
        1.0 / (food.window_in_length ? predator.length : predator.weight).max(1e-30);
    item.worth = item.preference * batch.density_per_gram;
    if (food.from_length > 0)
      item.worth *= SizeWindow<Lanes>::readiness(predator.length, item.from_length);
    const auto window = item.window.curve();
    Lanes grams = Lanes::Zero();
    for (PreyLanes& prey : item.prey) {
      const Lanes share = window(prey.size * per_predator_size);
      grams += share * prey.edible_mass;
      prey.in_window = share;
    }
    density += item.worth * grams;
  }
  return density;
}

/// Takes a ration from its sources. `search` is the g eaten per year for each mg/m3 in reach.
void take(Batch& batch, StockLanes& stock, Stage stage, const Lanes& search, Vector& change) {
  for (FoodLanes& item : stock.diet) {
    const Food& food = *item.food;
    if (food.eater != stage) continue;
    if (!food.is_fish) {
      PoolLanes& pool = batch.pools[food.source];
      change[item.at] += search * item.preference * pool.density;
      if (pool.grazed) pool.grazing += search * item.preference * batch.density_per_gram;
      continue;
    }
    const Lanes death_rate = search * item.worth;
    for (PreyLanes& prey : item.prey) prey.death_rate += death_rate * prey.in_window;
  }
}

/// Adds the energy density and the indigestible share of each food, times its part of the feeding
/// level.
void add_to_meal(Batch& batch, const StockLanes& stock, Stage stage, const Lanes& level_per_food,
                 Meal<Lanes>& meal) {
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
    const StockLanes& eaten = batch.stocks[food.source];
    for_each_prey(batch, food, [&](const CohortLanes& cohort, std::size_t place) {
      add(item.worth * item.prey[place].in_window * item.prey[place].edible_mass,
          eaten.physiologies.empty()
              ? item.energy_density
              : eaten.physiologies[&cohort - eaten.cohorts.data()].energy_density);
    });
  }
}

void feed_by_ration(Batch& batch, StockLanes& stock, const Vector& state, Vector& change) {
  stock.fed_heads.fill(Lanes::Zero());
  for (FoodLanes& item : stock.diet) {
    change[item.at] = 0;
    if (item.food->is_fish) list_prey(batch, item);
  }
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
  for (const FoodLanes& item : stock.diet) {
    if (item.food->is_fish) change[item.at] = kill_prey(batch, item);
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
    if (stock.has_ration) feed_by_ration(batch, stock, state, change);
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
