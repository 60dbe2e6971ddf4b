/// Telling steady from cycling, dying out and unsettled, for a lake that is run from its start.

#include <fmt/core.h>

#include <numeric>

#include "engine/engine.hpp"
#include "experiments/long_run/long_run.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

using Kind = LongRun::Kind;

constexpr double same_state = 1e-7;
/// A state this close to a stable fixed point is taken to be bound for it.
constexpr double near_enough = 0.05;
constexpr double boundless = 1e25;
constexpr std::size_t longest_period = 100;

/// Whether crowding could ever help the species: stunted fish may slip under a size limit, and fish
/// that eat fish may eat their rivals. If not, failing to grow when rare settles the matter.
bool may_gain_from_crowding(const Lake& lake, const Species& species) {
  const Fishery& fishery = species.fishery;
  const bool by_size = !fishery.limits().empty() || fishery.vulnerable.logistic ||
                       (fishery.vulnerable.mature_only && species.matures_by_size()) ||
                       !species.thinning.empty();
  return (by_size && species.remembers_size()) ||
         std::ranges::count(lake.species, false, &Species::replayed) > 1 ||
         std::ranges::any_of(species.feeding.diet, &Food::is_fish) ||
         (species.is_food_limited() && species.matures_by_size());
}

/// The years on which a series passes upward through its mean.
std::vector<std::size_t> upcrossings(std::span<const double> series) {
  const double mean = Sample({series.begin(), series.end()}).mean();
  std::vector<std::size_t> years;
  for (std::size_t year = 1; year < series.size(); ++year) {
    if (series[year - 1] < mean && series[year] >= mean) years.push_back(year);
  }
  return years;
}

class Watch {
 public:
  Watch(const Settled& settled, const std::vector<Rare>& rare, int patience)
      : lake_(settled.lake),
        rare_(rare),
        patience_(patience),
        trial_(lake_, settled.origin),
        peaks_(rare.size()) {
    for (std::size_t index = 0; index < rare.size(); ++index) {
      Species& species = lake_.species[index];
      lifespan_ = std::max<std::size_t>(lifespan_, species.last_age + 1);
      if (settled.founders[index] > 0)
        species.start.recruits.assign(species.last_age + 1, settled.founders[index]);
      if (is_doomed(index) && !may_gain_from_crowding(lake_, species)) remove(index);
    }
    trial_.state.year = 1;
  }

  LongRun run() {
    const bool is_empty = std::ranges::all_of(lake_.species, [](const Species& species) {
      return species.replayed || species.recruitment.number == 0;
    });
    for (std::size_t until = is_empty ? 1 : 3 * lifespan_ + 3;;
         until = std::min(2 * until, patience_)) {
      if (!run_until(until)) return finish(trial_.failed() ? Kind::failed : Kind::unsettled, 1);
      const bool is_last = until >= patience_;
      std::optional<FixedPoint> found = find_fixed_point(lake_, trial_.state);
      if (!found && result_.fixed_point && !result_.fixed_point->is_stable())
        found = result_.fixed_point;
      result_.fixed_point = found;
      if (found && std::abs(found->eigenvalue) < 1 - neutral &&
          (is_empty || is_bound_for(*found, is_last))) {
        result_.kind = Kind::steady;
        result_.years = {found->year};
        result_.state = found->state;
        return std::move(result_);
      }
      if (const std::size_t period = exact_period()) return repeating(period);
      if (drop_doomed()) {
        patience_ = std::max(patience_, until + 3 * lifespan_);
      } else if (until >= patience_ / 3 && (is_fluctuating(is_last) || is_last)) {
        if (result_.kind == Kind::cycle) return std::move(result_);
        result_.message =
            fmt::format("still changing after {} years; raise experiment.patience", until);
        return finish(Kind::unsettled, 1);
      }
    }
  }

 private:
  bool is_doomed(std::size_t index) const {
    return rare_[index].growth < 1 - neutral && lake_.species[index].stocking.empty();
  }

  bool has_neutral() const { return std::ranges::any_of(rare_, is_neutral, &Rare::growth); }

  void remove(std::size_t index) {
    remove_stock(trial_.state, index);
    lake_.species[index].start.recruits.clear();
    lake_.species[index].recruitment.number = 0;
  }

  double number(const State& state, std::size_t index) const {
    return state.stocks[index].number(lake_.species[index]);
  }

  bool run_until(std::size_t until) {
    while (states_.size() < until) {
      advance_year({&trial_, 1});
      result_.message = trial_.failure;
      if (trial_.failed()) return false;
      for (std::size_t index = 0; index < peaks_.size(); ++index) {
        const double now = number(trial_.state, index);
        peaks_[index] = std::max(peaks_[index], now);
        if (now > boundless) result_.message = lake_.species[index].name + " grows without limit";
        if (now > 0 && now < 1e-15 * peaks_[index]) remove(index);
      }
      states_.push_back(trial_.state);
      records_.push_back(trial_.record);
      if (!result_.message.empty()) return false;
    }
    return true;
  }

  /// A stable fixed point may have a cycle around it, so the run must be seen to close in.
  bool is_bound_for(const FixedPoint& point, bool is_last) const {
    const auto farthest = [&](std::size_t years_ago, std::size_t years) {
      double far = 0;
      for (std::size_t each = 1; each <= years; ++each)
        far =
            std::max(far, distance(lake_, states_[states_.size() - years_ago - each], point.state));
      return far;
    };
    if (distance(lake_, states_.back(), point.state) < same_state ||
        farthest(0, lifespan_) < near_enough)
      return true;
    const bool creeps = point.eigenvalue.imag() == 0 && point.eigenvalue.real() > 0;
    const std::size_t span = creeps ? lifespan_ : states_.size() / 4;
    return (creeps || is_last) && farthest(0, span) < (creeps ? 1 : 0.98) * farthest(span, span) &&
           farthest(span, span) < farthest(2 * span, span);
  }

  /// 0 if the state does not yet repeat.
  std::size_t exact_period() const {
    const std::size_t count = states_.size();
    const auto repeats = [&](std::size_t period, double within) {
      for (std::size_t each = 1; each <= std::max(period, lifespan_); ++each) {
        if (distance(lake_, states_[count - each], states_[count - each - period]) > within)
          return false;
      }
      return true;
    };
    if (count <= lifespan_) return 0;
    if (repeats(1, has_neutral() ? 2 * neutral : 1e-12)) return 1;
    // What hardly moves from year to year is a slow drift or a dying wave, not a cycle.
    if (repeats(1, 1000 * same_state)) return 0;
    for (std::size_t period = 2;
         period <= longest_period && period + std::max(period, lifespan_) <= count; ++period) {
      if (repeats(period, same_state)) return period;
    }
    return 0;
  }

  LongRun repeating(std::size_t period) {
    if (period > 1) {
      result_.period = static_cast<double>(period);
      result_.repeats = true;
    } else if (has_neutral()) {
      result_.message =
          "neutral: nothing draws the stock to this level, and it stays wherever it starts";
    }
    return finish(period == 1 ? Kind::steady : Kind::cycle, period);
  }

  /// Takes out species that cannot grow when rare, have no stable level, and keep falling.
  bool drop_doomed() {
    bool dropped = false;
    const std::size_t span = states_.size() / 4;
    for (std::size_t index = 0; index < rare_.size() && span >= lifespan_; ++index) {
      if (!is_doomed(index) || number(trial_.state, index) == 0) continue;
      std::array<double, 3> highest{};
      for (std::size_t each = 0; each < 3 * span; ++each) {
        highest[each / span] =
            std::max(highest[each / span], number(states_[states_.size() - 1 - each], index));
      }
      const bool has_level = result_.fixed_point && result_.fixed_point->is_stable();
      const double fall = result_.fixed_point ? 0.5 : 1;
      if (has_level || highest[0] >= fall * highest[1] || highest[1] >= fall * highest[2]) continue;
      remove(index);
      dropped = true;
    }
    if (dropped) result_.fixed_point.reset();
    return dropped;
  }

  /// Whether every species swings about the same mean, over the same range, in the last two thirds
  /// of the run. If so the result is whole swings of the liveliest one.
  bool is_fluctuating(bool is_last) {
    const std::size_t half = states_.size() / 3;
    const std::size_t start = states_.size() - 2 * half;
    const double slack = is_last ? 0.25 : 0.02;
    std::vector<double> liveliest;
    double widest = 1e-4;
    for (std::size_t index = 0; index < rare_.size(); ++index) {
      std::vector<double> series;
      for (std::size_t year = start; year < records_.size(); ++year)
        series.push_back(records_[year].stocks[index].ledger.census.weight);
      const auto middle = series.begin() + static_cast<std::ptrdiff_t>(half);
      const Sample early({series.begin(), middle});
      const Sample late({middle, series.end()});
      const double range = late.quantile(1) - late.quantile(0);
      const double allowed = slack * range + 1e-6 * late.mean();
      if (std::abs(late.mean() - early.mean()) > allowed ||
          std::abs(early.quantile(1) - early.quantile(0) - range) > allowed)
        return false;
      if (!(range > widest * late.mean())) continue;
      widest = range / late.mean();
      liveliest = std::move(series);
    }
    const std::vector<std::size_t> swings = upcrossings(liveliest);
    if (swings.size() < 4) return false;
    result_.kind = Kind::cycle;
    result_.period = static_cast<double>(swings.back() - swings.front()) /
                     static_cast<double>(swings.size() - 1);
    result_.years.assign(&records_[start + swings.front()], &records_[start + swings.back()]);
    result_.state = trial_.state;
    return true;
  }

  LongRun finish(Kind kind, std::size_t years) {
    result_.kind = kind;
    if (kind != Kind::failed)
      result_.years.assign(records_.end() - static_cast<std::ptrdiff_t>(years), records_.end());
    result_.state = states_.empty() ? trial_.state : states_.back();
    return std::move(result_);
  }

  Lake lake_;
  const std::vector<Rare>& rare_;
  std::size_t patience_;
  std::size_t lifespan_ = 1;
  Trial trial_;
  std::vector<double> peaks_;
  std::vector<State> states_;
  std::vector<YearRecord> records_;
  LongRun result_;
};

}  // namespace

LongRun watch(const Settled& settled, const std::vector<Rare>& rare, int patience) {
  return Watch(settled, rare, patience).run();
}

}  // namespace shoal
