/// The loop of steps: how long each is, whether it stands, and what happens where it ends.

#include "engine/kernel/kernel.hpp"

#include "engine/kernel/methods.hpp"

namespace shoal::kernel {
namespace {

/// A cohort that dies or grows faster than this per day has its steps shortened in proportion.
/// Newly hatched larvae do, and theirs would otherwise be nearly all of a daily step's error.
constexpr double brisk = 0.1;
/// Per day. No fish has such a rate, and the steps to follow it would never end.
constexpr double absurd = 200;
/// How far, relative to its weight, a cohort may end a step past a size limit.
constexpr double overshoot = 1e-11;
/// Days. A step this short is not cut again.
constexpr double shortest_step = 1e-9;
constexpr int most_steps = 20'000'000;

struct Clock {
  bool running = false;
  double day = 0;
  double stop = 0;            ///< the next multiple of the solver's step, or the next event
  double allowed = infinity;  ///< days: a shorter step, after one that did not stand
  double trusted = 1;         ///< days: the step that error control suggests
  Solver solver;
};

template <class Method>
class Integration {
 public:
  explicit Integration(Batch& batch)
      : batch_(batch),
        change_(batch.state.size(), Lanes::Zero()),
        next_(change_),
        next_change_(change_) {}

  void run() {
    for (Lane lane = 0; lane < std::ssize(batch_.years); ++lane) {
      clocks_[lane].running = true;
      clocks_[lane].solver = batch_.year(lane).lake().solver;
      arrive(lane);
    }
    refresh();
    for (int steps = 0; std::ranges::any_of(clocks_, &Clock::running); ++steps) {
      if (steps == most_steps) give_up();
      step();
    }
  }

 private:
  /// What a look over the evaluated batch shows.
  struct Survey {
    Lanes pace;    ///< the fastest cohort's rate, per year
    Lanes margin;  ///< negative or NaN if a cohort has left its regime or gone bad
  };

  Lanes time() const {
    Lanes days;
    for (Lane lane = 0; lane < days.size(); ++lane) days[lane] = clocks_[lane].day;
    return days / days_per_year;
  }

  [[gnu::flatten]] void survey(const Vector& state) {
    Lanes pace = Lanes::Zero();
    Lanes margin = Lanes::Zero();
    Lanes total = Lanes::Zero();
    for (const StockLanes& stock : batch_.stocks) {
      for (const CohortLanes& cohort : stock.cohorts) {
        const Lanes& number = state[cohort.at + cohort_slot::number];
        pace = pace.max(cohort.pace);
        margin = margin.min(
            number.min((cohort.weight - cohort.lightest).min(cohort.heaviest - cohort.weight)));
        total += number + cohort.mass + cohort.pace;
      }
    }
    for (const PoolLanes& pool : batch_.pools) pace = pace.max(pool.grazing);
    survey_ = {pace, margin + 0.0 * total};
  }

  void refresh() {
    evaluate(batch_, batch_.state, change_, time());
    survey(batch_.state);
    for (PoolLanes& pool : batch_.pools) pool.lowest = pool.lowest.min(pool.density);
    stale_ = false;
  }

  void step() {
    Lanes days = Lanes::Zero();
    Lanes end;
    for (Lane lane = 0; lane < days.size(); ++lane) {
      const Clock& clock = clocks_[lane];
      if (clock.running) days[lane] = choose_step(lane);
      end[lane] = days[lane] >= clock.stop - clock.day ? clock.stop : clock.day + days[lane];
    }
    const Lanes start = time();
    method_.step(batch_, change_, next_, next_change_,
                 {start, days / days_per_year, end / days_per_year});
    survey(next_);
    stale_ = Method::adaptive;  // its last stage falls a rounding error away from the step's end
    for (Lane lane = 0; lane < days.size(); ++lane) {
      if (days[lane] == 0) continue;
      if (stands(lane, days[lane], start)) {
        clocks_[lane].day = end[lane];
        continue;
      }
      for (std::size_t at = 0; at < next_.size(); ++at) next_[at][lane] = batch_.state[at][lane];
      days[lane] = 0;
      stale_ = true;
    }
    batch_.state.swap(next_);
    change_.swap(next_change_);
    if (stale_) refresh();
    sample(days);
    for (Lane lane = 0; lane < days.size(); ++lane) {
      if (days[lane] == 0) continue;
      if (survey_.margin[lane] < 0) change_regimes(lane);
      if (clocks_[lane].day == clocks_[lane].stop) arrive(lane);
    }
    if (stale_) refresh();
  }

  /// In days; zero if the case has to be stopped.
  double choose_step(Lane lane) {
    const Clock& clock = clocks_[lane];
    const double pace = survey_.pace[lane] / days_per_year;
    double days = std::min(clock.stop - clock.day, clock.allowed);
    if (pace > absurd)
      return blame_fastest(lane,
                           "it dies or grows at an absurd rate. Check the "
                           "units of mortality, growth and catch_rate");
    if constexpr (Method::adaptive) {
      return std::min(days, clock.trusted);
    } else {
      if (pace > brisk) days = std::min(days, clock.solver.step * brisk / pace);
      if (pace * days > 1) {
        return blame_fastest(lane,
                             "it dies or grows too fast for the step. Shorten solver.step, "
                             "or use solver.method dopri5");
      }
      for (std::size_t index = 0; index < batch_.pools.size(); ++index) {
        const PoolLanes& pool = batch_.pools[index];
        if (!pool.renews) continue;
        const double relaxation = pool.law.renewal[lane] / days_per_year *
                                  std::max(1.0, pool.density[lane] / pool.law.capacity[lane]);
        if (relaxation * days <= Method::stability) continue;
        batch_.year(lane).fail_pool(index, clock.day, Method::stability / relaxation);
        return halt(lane);
      }
      return days;
    }
  }

  /// Whether a step is good. If not, the lane's clock knows what to try instead.
  bool stands(Lane lane, double days, const Lanes& start) {
    Clock& clock = clocks_[lane];
    if constexpr (Method::adaptive) {
      const double error = method_.worst_error(batch_, next_, lane) / clock.solver.tolerance;
      const double suggested = days * std::clamp(0.9 * std::pow(error + tiny, -0.2), 0.2, 5.0);
      clock.trusted = error > 1 || days == clock.trusted ? suggested : clock.trusted;
      if (error > 1 && days > shortest_step) return false;
    }
    clock.allowed = infinity;
    if (survey_.margin[lane] >= 0) return true;

    double share = 1;
    for (std::size_t stock = 0; stock < batch_.stocks.size(); ++stock) {
      const StockLanes& lanes = batch_.stocks[stock];
      for (std::size_t index = 0; index < lanes.cohorts.size(); ++index) {
        const CohortLanes& cohort = lanes.cohorts[index];
        const double number = next_[cohort.at + cohort_slot::number][lane];
        if (number < 0 || !std::isfinite(number + cohort.mass[lane] + cohort.pace[lane])) {
          batch_.year(lane).fail_cohort(
              stock, index, clock.day,
              "its number or weight is negative or past counting. If the stock grows without "
              "limit, give it a feedback or run fewer years; otherwise shorten solver.step");
          halt(lane);
          return false;
        }
        share = std::min(share, share_until_limit(lanes, cohort, lane, start));
      }
    }
    if (share == 1 || days < shortest_step) return true;
    clock.allowed = days * share;
    return false;
  }

  /// The share of the last step that would have brought a cohort just past its regime's limit.
  double share_until_limit(const StockLanes& stock, const CohortLanes& cohort, Lane lane,
                           const Lanes& start) const {
    const double after = cohort.weight[lane];
    double aim = 0;
    if (after > cohort.heaviest[lane] * (1 + overshoot)) {
      aim = cohort.heaviest[lane] * (1 + overshoot / 2);
    } else if (after < cohort.lightest[lane] * (1 - overshoot)) {
      aim = cohort.lightest[lane] * (1 - overshoot / 2);
    } else {
      return 1;
    }
    const Lanes* own = &batch_.state[cohort.at];
    const double before =
        stock.is_food_limited
            ? own[cohort_slot::biomass][lane] / own[cohort_slot::number][lane]
            : cohort.path.at(cohort.growth_done + cohort.growth_pace * (start - stock.since))
                  .weight[lane];
    return std::clamp((aim - before) / (after - before), 1e-12, 1 - 1e-12);
  }

  /// Adds the end of each step to the year's mean prey and feeding levels.
  [[gnu::flatten]] void sample(const Lanes& days) {
    for (PoolLanes& pool : batch_.pools) {
      pool.density_days += days * pool.density;
      pool.lowest = pool.lowest.min(pool.density);
    }
    for (StockLanes& stock : batch_.stocks) {
      for (std::size_t stage = 0; stage < stage_count && !stock.diet.empty(); ++stage) {
        stock.head_days[stage] += days * stock.heads[stage];
        stock.fed_head_days[stage] += days * stock.fed_heads[stage];
      }
    }
  }

  /// Some cohort has just passed a size limit, or wasted away.
  void change_regimes(Lane lane) {
    const Clock& clock = clocks_[lane];
    for (std::size_t stock = 0; stock < batch_.stocks.size(); ++stock) {
      const auto has_left = [&](const CohortLanes& cohort) {
        return cohort.weight[lane] < cohort.lightest[lane] ||
               cohort.weight[lane] > cohort.heaviest[lane];
      };
      if (std::ranges::none_of(batch_.stocks[stock].cohorts, has_left)) continue;
      batch_.unload(lane, stock, clock.day);
      batch_.load(lane, stock, clock.day);
      stale_ = true;
    }
  }

  /// Does the events that are due, and sets the lane's next stop.
  void arrive(Lane lane) {
    Clock& clock = clocks_[lane];
    Year& year = batch_.year(lane);
    while (year.next_event().day <= clock.day) {
      const Event event = year.take_event();
      if (event.kind == Event::Kind::year_end) {
        batch_.finish(lane);
        clock.running = false;
        return;
      }
      handle(lane, event);
    }
    const double step = clock.solver.step;
    const double multiple = (std::floor(clock.day / step + 1e-6) + 1) * step;
    const double event = year.next_event().day;
    clock.stop = multiple < event - 1e-6 * step ? multiple : event;
  }

  void handle(Lane lane, const Event& event) {
    if (event.kind == Event::Kind::snapshot) {
      evaluate(batch_, batch_.state, change_, time());
      batch_.take_snapshot(lane);
      return;
    }
    stale_ = true;
    if (event.kind == Event::Kind::new_day) return batch_.load_weather(lane, event.day);
    const HeldFeedbacks& held = batch_.stocks[event.stock].held;
    if (held.fecundity || held.maturity) batch_.unload(lane, held.twin, event.day);
    batch_.unload(lane, event.stock, event.day);
    batch_.year(lane).apply(event);
    batch_.load(lane, event.stock, event.day);
    if (held.fecundity || held.maturity) batch_.load(lane, held.twin, event.day);
  }

  double blame_fastest(Lane lane, std::string_view fault) {
    double fastest = -1;
    for (std::size_t stock = 0; stock < batch_.stocks.size(); ++stock) {
      const std::vector<CohortLanes>& cohorts = batch_.stocks[stock].cohorts;
      for (std::size_t index = 0; index < cohorts.size(); ++index) {
        if (cohorts[index].pace[lane] <= fastest) continue;
        fastest = cohorts[index].pace[lane];
        batch_.year(lane).fail_cohort(stock, index, clocks_[lane].day, fault);
      }
    }
    return halt(lane);
  }

  void give_up() {
    for (Lane lane = 0; lane < Lane{lane_count}; ++lane) {
      if (!clocks_[lane].running) continue;
      blame_fastest(lane,
                    "the year takes too many steps. Loosen solver.tolerance, or leave out "
                    "the renewal of very fast prey");
    }
  }

  double halt(Lane lane) {
    clocks_[lane].running = false;
    return 0;
  }

  Batch& batch_;
  Method method_;
  Vector change_;
  Vector next_;
  Vector next_change_;
  std::array<Clock, lane_count> clocks_;
  Survey survey_;
  bool stale_ = false;  ///< some lane has changed since the batch was evaluated
};

}  // namespace
}  // namespace shoal::kernel

extern "C" void SHOAL_KERNEL_NAME(shoal::Year* const* years, std::size_t count) {
  using namespace shoal;
  using namespace shoal::kernel;
  Batch batch({years, count});
  switch (years[0]->lake().solver.method) {
    case Solver::Method::rk4:
      return Integration<RungeKutta4>(batch).run();
    case Solver::Method::euler:
      return Integration<Euler>(batch).run();
    case Solver::Method::dopri5:
      return Integration<DormandPrince5>(batch).run();
  }
}
