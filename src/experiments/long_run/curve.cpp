#include "experiments/long_run/curve.hpp"

#include "models/solve.hpp"
#include "scenario/sweep.hpp"
#include "support/parallel.hpp"

namespace shoal {
namespace {

/// Points are warm-started from their neighbours within runs of this many, and the runs are shared
/// among the threads.
constexpr std::size_t chain = 12;
constexpr std::size_t most_points = 10'000;
/// No fish outlives this for long enough to matter.
constexpr double heaviest_fishing = 64;

}  // namespace

int declare_patience(Keys& keys) {
  return keys.whole("patience", measures::whole.from(100).to(20'000), usual_patience,
                    "The most years to wait for a stock that has no stable level.");
}

CurveSettings declare_curve(Keys& keys) {
  CurveSettings settings{
      .species =
          keys.free("species", "The one whose fishing varies. Needed if several are fished."),
      .patience = declare_patience(keys)};
  static const NodePtr usual = make_map(
      {{"from", make_scalar("0")}, {"to", make_scalar("2")}, {"step", make_scalar("0.05")}});
  const NodePtr rates =
      keys.free("catch_rates", "A list, or a range {from, to, step}; 0 is always added.", usual);
  if (!rates) return settings;
  std::vector<double>& grid = settings.catch_rates;
  grid = Values::numbers(rates, keys.path("catch_rates"), measures::rate.to(heaviest_fishing),
                         most_points);
  grid.push_back(0);
  std::ranges::sort(grid);
  grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
  if (grid.size() < 2) keys.refuse("catch_rates", "there must be a rate above 0");
  return settings;
}

Curve::Curve(Settled settled, std::size_t species, const CurveSettings& settings,
             const Tick& progress)
    : settled_(std::move(settled)),
      species_(species),
      patience_(settings.patience),
      points_(settings.catch_rates.size()) {
  parallel_for((points_.size() + chain - 1) / chain, [&](std::size_t link) {
    const std::span rates =
        std::span(settings.catch_rates)
            .subspan(link * chain, std::min(chain, points_.size() - link * chain));
    std::vector<Settled> lakes;
    for (const double rate : rates) lakes.push_back(lake_at(rate));
    std::vector<LongRun> runs = long_runs(lakes, patience_);
    for (std::size_t each = 0; each < runs.size(); ++each)
      points_[link * chain + each] = {rates[each], std::move(runs[each])};
    progress(static_cast<double>(rates.size()) / static_cast<double>(points_.size()));
  });
}

Settled Curve::lake_at(double catch_rate) const {
  Settled fished = settled_;
  Fishery& fishery = fished.lake.species[species_].fishery;
  fishery.catch_rate = catch_rate;
  fishery.effort = 1;
  return fished;
}

Curve::Point Curve::solve(double catch_rate, const LongRun& near) const {
  return {catch_rate, long_run_near(lake_at(catch_rate), near, patience_)};
}

double Curve::yield(const Point& point) const {
  return point.run.is_settled()
             ? point.run.mean(species_,
                              [](const Ledger& ledger) { return ledger.creel.harvested.weight; })
             : 0;
}

double Curve::spawn(const Point& point) const {
  const bool has_eggs = settled_.lake.species[species_].recruitment.fecundity.has_value();
  return point.run.mean(species_, [&](const Ledger& ledger) {
    return has_eggs ? ledger.eggs : ledger.spawners.weight;
  });
}

std::optional<Curve::Point> Curve::peak() const {
  const auto top =
      std::ranges::max_element(points_, {}, [&](const Point& point) { return yield(point); });
  if (top + 1 == points_.end() ||
      (top != points_.begin() && (!top[-1].run.is_settled() || !top[1].run.is_settled())))
    return std::nullopt;
  const double low = top == points_.begin() ? 0 : top[-1].catch_rate;
  double high = top[1].catch_rate;
  // A stock that is gone by the first rate of the grid may still have a peak below it.
  if (top[1].run.is_extinct(species_)) high = std::min(high, std::fmax(crash(), top->catch_rate));
  if (!(high > low) || top->run.is_extinct(species_) || !top->run.is_settled()) return std::nullopt;

  Point best = *top;
  const auto height = [&](double rate) {
    Point point = solve(rate, best.run);
    const double value = yield(point);
    if (value > yield(best)) best = std::move(point);
    return value;
  };
  // The mean of a cycle that never repeats is too rough to be worth a fine search.
  find_peak(height, low, high, top->run.kind == LongRun::Kind::steady ? 1e-4 : 0.05);
  return yield(best) > 0 ? std::optional(best) : std::nullopt;
}

double Curve::crash() const {
  const Species& species = settled_.lake.species[species_];
  if (!species.recruitment.renews_itself() || !species.stocking.empty() ||
      unfished().run.rare.empty())
    return unknown;
  if (unfished().run.rare[species_].growth <= 1 + neutral) return 0;
  const State others = residents(settled_, species_, patience_);
  const auto surplus = [&](double rate) {
    const Settled fished = lake_at(rate);
    const Invasion invasion{&fished.lake, species_, others};
    return std::log(when_rare({&invasion, 1}).front().lifetime + tiny);
  };
  const auto gone = std::ranges::find_if(
      points_, [&](const Point& point) { return point.run.rare[species_].growth < 1; });
  double low = gone[-1].catch_rate;
  double high = gone != points_.end() ? gone->catch_rate : low;
  while (gone == points_.end() && (high == low || surplus(high) > 0)) {
    if (high >= heaviest_fishing) return unknown;
    low = std::exchange(high, std::min(4 * high, heaviest_fishing));
  }
  return std::isnan(surplus(high)) ? unknown : find_root(surplus, low, high, 1e-6);
}

std::optional<Curve::Point> Curve::at_depletion(double share) const {
  const double wanted = share * spawn(unfished());
  if (!(wanted > 0)) return std::nullopt;
  const auto below =
      std::ranges::find_if(points_, [&](const Point& point) { return !(spawn(point) > wanted); });
  Point above = below[-1];
  Point latest = below != points_.end() ? *below : above;
  while (spawn(latest) > wanted && latest.catch_rate < heaviest_fishing) {
    above = std::exchange(latest, solve(2 * latest.catch_rate, latest.run));
  }
  if (!(spawn(latest) <= wanted) || above.run.kind != LongRun::Kind::steady ||
      !latest.run.is_settled())
    return std::nullopt;
  const auto surplus = [&](double rate) {
    latest = solve(rate, above.run);
    return latest.run.is_settled() ? spawn(latest) - wanted : -wanted;
  };
  find_root(surplus, above.catch_rate, latest.catch_rate, 1e-5);
  // A stock that collapses at a stroke never has this spawn.
  return std::abs(spawn(latest) / wanted - 1) < 0.01 ? std::optional(latest) : std::nullopt;
}

}  // namespace shoal
