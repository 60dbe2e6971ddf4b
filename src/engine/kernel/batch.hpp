#pragma once

#include <Eigen/Core>
#include <array>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/year.hpp"
#include "models/prey/larkin.hpp"

namespace shoal::kernel {

/// One value for each of the cases that are stepped together. Even time is such a value: every lane
/// has its own clock, so one case's events and size limits cut no other's steps.
using Lanes = Eigen::Array<double, lane_count, 1>;
using Lane = Eigen::Index;

/// What Odeint integrates.
using Vector = std::vector<Lanes>;

/// Where each of a cohort's variables lies, from the cohort's own place in the Vector.
///
/// Number and biomass are the state, and the ledger's flows are integrated beside them, so a
/// Runge-Kutta step loses neither a fish nor a gram. The three rates that are powers of weight are
/// carried too, by d(W^p)/dt = p W^p (dW/dt)/W, and set afresh from their laws at each event. That
/// leaves no power to work out within a step.
namespace cohort_slot {
enum : std::size_t {
  number,
  biomass,
  full_ration,
  fasting_loss,
  mortality,
  hazard,
  caught  ///< number, then weight; a pair for each band where lengths are spread
};
}

/// Likewise for a species' flows since they were last entered in its ledger.
namespace stock_slot {
enum : std::size_t {
  production,
  natural_deaths,  ///< number, then weight
  count = natural_deaths + 2
};
}

/// Copies one case's law into its lane.
template <template <class> class Law>
void set_lane(Law<Lanes>& lanes, Lane lane, const Law<double>& law) {
  auto to = Law<Lanes>::fields(lanes);
  const auto from = Law<double>::fields(law);
  [&]<std::size_t... field>(std::index_sequence<field...>) {
    ((std::get<field>(to)[lane] = std::get<field>(from)), ...);
  }
  (std::make_index_sequence<std::tuple_size_v<decltype(to)>>());
}

struct CohortLanes {
  std::size_t at = 0;      ///< its place in the Vector
  Stage stage = juvenile;  ///< the earlier of the two that it can be in

  // Its Regime
  Lanes later_stage;
  Lanes exposure;
  Lanes catch_rate;  ///< exposure x its band's Q
  Lanes killed;      ///< the share of its catch that dies
  Lanes lightest;
  Lanes heaviest;
  Lanes growth_pace;
  Lanes growth_done;  ///< at the stock's `since`
  Lanes length_cv;
  Lanes length_cv_rise;
  GrowthPath<Lanes> path;
  std::array<std::size_t, lane_count> band{};

  // Worked out at each evaluation
  Lanes weight;
  Lanes mass;  ///< number x weight
  Lanes length;
  Lanes level;      ///< feeding level
  Lanes growth;     ///< (dW/dt)/W
  Lanes gain;       ///< N dW/dt
  Lanes predation;  ///< death rate from modelled fish
  Lanes fishing;    ///< death rate
  Lanes pace;       ///< its fastest rate

  /// The share of the cohort in its earlier (0) or later (1) stage.
  Lanes share(std::size_t half) const { return half == 0 ? Lanes(1.0 - later_stage) : later_stage; }
};

/// Lengths between two limits, where a cohort's lengths are spread over several.
struct BandLanes {
  Lanes top;  ///< mm
  Lanes catch_rate;
  Lanes killed;
};

struct FoodLanes {
  const Food* food = nullptr;  ///< of the first lane, for what all lanes share
  std::size_t at = 0;          ///< of the mass eaten
  Lanes preference;
  SizeWindow<Lanes> window;
};

struct StockLanes {
  std::size_t at = 0;
  std::size_t eaten_at = 0;  ///< number, then weight; only where `is_prey`
  bool is_food_limited = false;
  bool has_ration = false;
  bool is_logistic = false;
  bool is_prey = false;
  bool needs_lengths = false;
  HeldFeedbacks held;

  std::vector<CohortLanes> cohorts;
  std::vector<BandLanes> bands;
  std::vector<FoodLanes> diet;

  UrsinGrowth<Lanes> ursin;
  std::array<IvlevFeeding<Lanes>, stage_count> feeding;
  PowerLaw<Lanes> length_weight;
  LogisticVulnerability<Lanes> logistic;
  Lanes mortality_exponent;
  Lanes feeding_factor;
  Lanes metabolism_factor;
  Lanes heat_mortality;
  Lanes since;                                 ///< when its regimes were set, in years
  std::array<double, lane_count> since_day{};  ///< the same, exactly, in days

  // Worked out at each evaluation
  std::array<Lanes, stage_count> heads;      ///< fish
  std::array<Lanes, stage_count> pool_food;  ///< mg/m3
  std::array<Lanes, stage_count> fed_heads;  ///< fish x feeding level

  // Summed over the year's steps
  std::array<Lanes, stage_count> head_days;
  std::array<Lanes, stage_count> fed_head_days;
};

struct PoolLanes {
  std::size_t at = 0;  ///< of ln P, where it renews
  bool renews = false;
  bool grazed = false;
  LarkinPrey<Lanes> law;

  // Worked out at each evaluation
  Lanes feeders;
  Lanes density;
  Lanes grazing;  ///< loss rate to the fish

  // Over the year's steps
  Lanes density_days;
  Lanes lowest;
};

/// Cases of one shape, laid out for the vector unit, and their exchange with each case's Year.
struct Batch {
  explicit Batch(std::span<Year* const> cases);

  Year& year(Lane lane) const { return *years[std::min<std::size_t>(lane, years.size() - 1)]; }

  /// Sets a stock's lane from its cohorts and their regimes.
  void load(Lane lane, std::size_t stock, double day);
  /// Hands a stock's lane back to its cohorts, and enters the flows in its ledger.
  void unload(Lane lane, std::size_t stock, double day);
  void load_weather(Lane lane, double day);
  /// Needs an evaluation of the present state.
  void take_snapshot(Lane lane);
  void finish(Lane lane);

  std::span<Year* const> years;
  std::vector<StockLanes> stocks;
  std::vector<PoolLanes> pools;
  Lanes density_per_gram;  ///< mg/m3 of a gram of fish in the lake
  bool has_rations = false;
  Vector state;
  std::vector<Lanes> reach;  ///< scratch: the food that each prey cohort is to one predator

 private:
  void lay_out();
  void load_laws(Lane lane, Year& source);
};

/// The model's right-hand side: the rate of change of every variable, per year. It also leaves each
/// cohort's weight, feeding level and pace, and each pool's density, in the batch.
void evaluate(Batch& batch, const Vector& state, Vector& change, const Lanes& time);

/// The part of it for fish whose rations are known: what they find, and whom they take it from.
void share_out_food(Batch& batch, const Vector& state, Vector& change);

}  // namespace shoal::kernel
