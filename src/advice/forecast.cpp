#include "advice/forecast.hpp"

#include <deque>

#include "document/today.hpp"
#include "long_run/fixed_life.hpp"
#include "long_run/fixed_point.hpp"
#include "long_run/side_by_side.hpp"
#include "long_run/steepness.hpp"
#include "support/parallel.hpp"

namespace shoal {
namespace {

constexpr std::size_t draws_at_once = 8;
/// The years cost several times what the long run does, so only so many draws are followed through
/// them.
constexpr std::size_t most_followed = 12 * draws_at_once;
/// Far finer than any draw's own error.
constexpr double settled_within = 1e-5;

void drop_bag(Fishery& fishery, double bag_share) {
  fishery.release = 1 - (1 - fishery.release) * bag_share;
  fishery.rules.bag = {};
  fishery.anglers.reset();
}

/// Today's lake with nothing that feeds back on a fish's life, so that its long run is quickly
/// found.
Lake plain_today(const DrawnStock& stock) {
  Lake lake = read_scenario(without_crowding(stock.document)).lake;
  drop_bag(lake.species.front().fishery, stock.bag_share);
  return lake;
}

std::vector<LongRun> plain_runs(std::span<const DrawnStock> stocks) {
  std::vector<Lake> lakes;
  for (const DrawnStock& stock : stocks) lakes.push_back(plain_today(stock));
  std::vector<LongRun> runs = long_runs(make_stationary(std::move(lakes)));
  for (const LongRun& run : runs) {
    if (run.kind != LongRun::Kind::steady || run.is_extinct(0))
      throw std::runtime_error("the stock has no steady level under today's rule " + run.message);
  }
  return runs;
}

/// The year of each lake's long run. It is sought near the guess, unless it can be had directly.
std::vector<FixedPoint> settle(const std::vector<const Lake*>& lakes,
                               const std::vector<State>& guesses) {
  std::vector<std::optional<FixedPoint>> points(lakes.size());
  std::deque<FixedPointSearch> searches;
  std::vector<std::size_t> sought;
  for (std::size_t each = 0; each < lakes.size(); ++each) {
    if (has_only_fixed_lives(*lakes[each])) continue;
    searches.emplace_back(*lakes[each], guesses[each], settled_within);
    sought.push_back(each);
  }
  run_side_by_side(searches);
  for (std::size_t each = 0; each < sought.size(); ++each)
    points[sought[each]] = std::move(searches[each].found());
  std::vector<StationaryScenario> rest;
  for (std::size_t each = 0; each < lakes.size(); ++each) {
    if (!points[each]) rest.push_back(make_stationary_anchored(*lakes[each], Era::last));
  }
  const std::vector<LongRun> runs = long_runs(rest);
  auto run = runs.begin();
  std::vector<FixedPoint> settled;
  for (std::optional<FixedPoint>& point : points) {
    if (point) {
      settled.push_back(*std::move(point));
      continue;
    }
    if (run->kind != LongRun::Kind::steady)
      throw std::runtime_error("the stock does not settle " + run->message);
    settled.push_back({run->orbit.front(), run->years.front()});
    ++run;
  }
  return settled;
}

/// Today's fish, in a lake that may be stocked otherwise. Hatchery fish that have no line of their
/// own there join the wild ones.
State moved_into(const Lake& lake, State state) {
  const Species& species = lake.species.front();
  std::vector<Cohort>& cohorts = state.stocks.front().cohorts;
  const std::size_t lines = cohorts.size() / species.classes();
  state.pools.resize(lake.pools.size());  // those of crowding have no state of their own
  if (lines == species.lines.size()) return state;
  std::vector<Cohort> moved(species.cohorts());
  for (std::size_t each = 0; each < cohorts.size(); ++each) {
    Cohort& to = moved[species.first_cohort(each / lines) + each % lines % species.groups];
    const Cohort& from = cohorts[each];
    const double number = to.number + from.number;
    const double weight = (to.tally().weight + from.tally().weight) / (number + tiny);
    if (to.number == 0) to = from;
    to.number = number;
    to.weight = weight;
  }
  cohorts = std::move(moved);
  return state;
}

/// On the 1 January after the survey, each year class is a year older.
State with_year_classes(State state, const Species& species, const std::vector<double>& strengths) {
  std::vector<Cohort>& cohorts = state.stocks.front().cohorts;
  for (std::size_t each = 0; each < cohorts.size(); ++each) {
    const auto age_at_survey = static_cast<std::size_t>(species.age_of(species.class_of(each)) - 1);
    if (age_at_survey < strengths.size()) cohorts[each].number *= strengths[age_at_survey];
  }
  state.year = 1;
  return state;
}

/// Draw by draw: today's lake, and then that under each rule, all with today's food and recruits.
std::vector<Lake> lakes_of(std::span<const DrawnStock> stocks, const ForecastSettings& settings) {
  std::vector<Lake> todays;
  for (const DrawnStock& stock : stocks) {
    Lake& lake = todays.emplace_back(read_scenario(stock.document).lake);
    if (lake.today) lake.today = std::make_shared<Lake>(plain_today(stock));
  }
  todays = with_curves_anchored(std::move(todays));
  std::vector<Lake> lakes;
  for (std::size_t each = 0; each < stocks.size(); ++each) {
    const Lake& today = todays[each];
    lakes.push_back(today);
    for (const Regulation& rule : settings.rules) {
      Lake& lake = lakes.emplace_back(
          read_scenario(rule.laid_over(stocks[each].document, today.species.front().name)).lake);
      lake.today.reset();
      lake.pools = today.pools;
      lake.species.front().recruitment = today.species.front().recruitment;
    }
  }
  for (Lake& lake : lakes) {
    if (!settings.has_bags) drop_bag(lake.species.front().fishery, 1);
    lake.species.front().recruitment.variation = {};
  }
  return lakes;
}

void forecast_together(std::span<const DrawnStock> stocks, const ForecastSettings& settings,
                       std::span<Forecast> forecasts) {
  const std::vector<Lake> lakes = lakes_of(stocks, settings);
  const std::size_t rules = settings.rules.size() + 1;
  std::vector<const Lake*> todays;
  std::vector<State> guesses;
  std::vector<FixedPoint> today;
  for (LongRun& run : plain_runs(stocks)) {
    todays.push_back(&lakes[rules * todays.size()]);
    guesses.push_back(moved_into(*todays.back(), run.orbit.front()));
    today.push_back({std::move(run.orbit.front()), std::move(run.years.front())});
  }
  if (!std::ranges::all_of(todays, [](const Lake* lake) { return has_only_fixed_lives(*lake); }))
    today = settle(todays, guesses);

  std::vector<Trial> trials;
  for (std::size_t each = 0; each < lakes.size(); ++each) {
    const State now =
        with_year_classes(today[each / rules].state, todays[each / rules]->species.front(),
                          stocks[each / rules].year_classes);
    trials.emplace_back(lakes[each], moved_into(lakes[each], now));
  }
  std::vector<Outlook> outlooks(lakes.size());
  for (int year = 0; year < settings.years; ++year) {
    advance_year(trials);
    for (std::size_t each = 0; each < trials.size(); ++each) {
      if (trials[each].failed()) throw std::runtime_error(trials[each].failure);
      outlooks[each].years.push_back(trials[each].record.stocks.front().ledger);
    }
  }

  std::vector<const Lake*> regulated;
  guesses.clear();
  for (std::size_t each = 0; each < lakes.size(); ++each) {
    if (each % rules == 0) continue;
    regulated.push_back(&lakes[each]);
    guesses.push_back(std::move(trials[each].state));
  }
  const std::vector<FixedPoint> ends = settle(regulated, guesses);
  auto end = ends.begin();
  for (std::size_t each = 0; each < lakes.size(); ++each) {
    outlooks[each].long_run =
        (each % rules == 0 ? today[each / rules] : *end++).year.stocks.front().ledger;
    forecasts[each / rules].outlooks.push_back(std::move(outlooks[each]));
  }
}

}  // namespace

std::vector<Forecast> forecast(std::span<const DrawnStock> stocks,
                               const ForecastSettings& settings) {
  std::vector<Forecast> forecasts(stocks.size());
  const auto attempt = [&](std::size_t first, std::size_t count) {
    ForecastSettings own = settings;
    if (first >= most_followed) own.years = 0;
    try {
      forecast_together(stocks.subspan(first, count), own,
                        std::span(forecasts).subspan(first, count));
      return true;
    } catch (const std::runtime_error& error) {
      if (count == 1) forecasts[first].failure = error.what();
      return false;
    }
  };
  parallel_for((stocks.size() + draws_at_once - 1) / draws_at_once, [&](std::size_t batch) {
    const std::size_t first = batch * draws_at_once;
    const std::size_t count = std::min(draws_at_once, stocks.size() - first);
    if (attempt(first, count)) return;
    for (std::size_t each = first; each < first + count; ++each) attempt(each, 1);  // save the rest
  });
  return forecasts;
}

std::vector<Ledger> todays_ledgers(std::span<const DrawnStock> stocks) {
  std::vector<Ledger> ledgers(stocks.size());
  parallel_stretches(stocks.size(), draws_at_once, [&](std::size_t first, std::size_t end) {
    for (const LongRun& run : plain_runs(stocks.subspan(first, end - first)))
      ledgers[first++] = run.years.front().stocks.front().ledger;
  });
  return ledgers;
}

}  // namespace shoal
