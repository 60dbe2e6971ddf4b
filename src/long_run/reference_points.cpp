#include "long_run/reference_points.hpp"

#include <fmt/format.h>

#include "models/solve.hpp"

namespace shoal {
namespace {

/// A lesser peak is refined too if it is this share of the highest, since it may turn out higher.
constexpr double rival_peak = 0.9;

Missing unsettled_at(const CurvePoint& point) {
  return not_computed(fmt::format("the long run at a catch rate of {:g} is not known: {}",
                                  point.catch_rate, point.run().message));
}

/// Whether a fixed point close to this one might be unstable, or lie on another branch.
bool needs_checking(const Curve& curve, const LongRun& run) {
  return curve.was_continued() || !run.fixed_point ||
         !(std::abs(run.fixed_point->eigenvalue) < 0.9);
}

/// A state that yields no less than its neighbours, and the rates between which its peak lies.
struct PeakBracket {
  CurvePoint top;
  double low = 0;
  double high = 0;
};

std::vector<PeakBracket> brackets_on_branches(const Curve& curve) {
  const double range = curve.points().back().catch_rate;
  std::vector<PeakBracket> brackets;
  for (const Branch& branch : curve.branches()) {
    const auto yield = [&](const BranchPoint& each) {
      return each.is_stable && each.catch_rate <= range
                 ? each.point.year.stocks[curve.species()].ledger.creel.harvested.weight
                 : 0;
    };
    for (std::size_t each = 0; each < branch.size(); ++each) {
      const BranchPoint& before = branch[each > 0 ? each - 1 : 0];
      const BranchPoint& after = by_class(branch, each + 1);
      if (yield(branch[each]) == 0 || yield(branch[each]) < std::max(yield(before), yield(after)))
        continue;
      const auto [low, high] =
          std::minmax({before.catch_rate, branch[each].catch_rate, after.catch_rate});
      brackets.push_back({{branch[each].catch_rate, {LongRun::steady_at(branch[each].point)}},
                          low,
                          std::min(high, range)});
    }
  }
  return brackets;
}

/// Where branches were followed they have all the steady states, and only cycles are left to add.
Figure<std::vector<PeakBracket>> find_brackets(const Curve& curve) {
  std::vector<PeakBracket> brackets =
      curve.was_continued() ? brackets_on_branches(curve) : std::vector<PeakBracket>{};
  const std::vector<CurvePoint>& points = curve.points();
  const auto yield = [&](const CurvePoint& point) {
    return std::fmax(curve.yield(point.run()), 0);
  };
  const auto top = std::ranges::max_element(points, {}, yield);
  for (auto point = points.begin(); point != points.end(); ++point) {
    const CurvePoint& before = point == points.begin() ? *point : point[-1];
    const CurvePoint& after = point + 1 == points.end() ? *point : point[1];
    for (const CurvePoint* each : {&before, &*point, &after}) {
      if ((point == top || yield(*top) == 0) && !each->run().is_settled())
        return unsettled_at(*each);
    }
    const bool is_on_branch = curve.was_continued() && point->run().kind == LongRun::Kind::steady &&
                              point->run().fixed_point;
    // A stock that is gone by the first rate may still have a peak below it.
    const bool is_last_alive = point == top && after.run().is_extinct(curve.species()) &&
                               !point->run().is_extinct(curve.species());
    if (is_on_branch || yield(*point) < std::max(yield(before), yield(after)) ||
        (yield(*point) == 0 && !is_last_alive))
      continue;
    PeakBracket& bracket = brackets.emplace_back(
        PeakBracket{{point->catch_rate, {point->run()}}, before.catch_rate, after.catch_rate});
    if (is_last_alive && !curve.was_continued())
      bracket.high =
          std::clamp(0.999 * find_crash(curve).value_or(infinity), point->catch_rate, bracket.high);
  }
  return brackets;
}

/// `checks` is whether each fixed point on the way is tested for stability.
CurvePoint climb(const Curve& curve, const PeakBracket& bracket, bool checks) {
  CurvePoint best = bracket.top;
  const auto height = [&](double rate) {
    CurvePoint point = curve.near(rate, best.run(), checks);
    const double yield = std::fmax(curve.yield(point.run()), 0);
    if (yield > curve.yield(best.run())) best = std::move(point);
    return yield;
  };
  // The mean of a cycle that never repeats is too rough to be worth a fine search. The search is in
  // shares of the bracket, since its tolerance would otherwise be too coarse for a low rate.
  const double tolerance = best.run().kind == LongRun::Kind::steady ? 1e-4 : 0.05;
  find_peak([&](double share) { return height(share * bracket.high); }, bracket.low / bracket.high,
            1, tolerance);
  return best;
}

/// In a long-lived stock a test of stability costs far more than a fixed point. So only the peak is
/// tested, unless it fails or other branches lie close.
CurvePoint refine_peak(const Curve& curve, const PeakBracket& bracket) {
  if (!(bracket.high > bracket.low)) return bracket.top;
  if (!curve.was_continued() && bracket.top.run().kind == LongRun::Kind::steady) {
    const CurvePoint untested = climb(curve, bracket, false);
    CurvePoint peak = curve.near(untested.catch_rate, untested.run(), true);
    if (peak.run().kind == LongRun::Kind::steady) return peak;
  }
  return climb(curve, bracket, true);
}

}  // namespace

Figure<CurvePoint> find_msy(const Curve& curve) {
  const Figure<std::vector<PeakBracket>> brackets = find_brackets(curve);
  if (!brackets.is_known()) return brackets.missing();
  double highest = 0;
  for (const PeakBracket& bracket : *brackets)
    highest = std::max(highest, curve.yield(bracket.top.run()));
  std::optional<CurvePoint> best;
  for (const PeakBracket& bracket : *brackets) {
    if (curve.yield(bracket.top.run()) < rival_peak * highest) continue;
    CurvePoint peak = refine_peak(curve, bracket);
    if (curve.yield(peak.run()) > (best ? curve.yield(best->run()) : 0)) best = std::move(peak);
  }
  const CurvePoint& last = curve.points().back();
  if (!best)
    return there_is_none(
        fmt::format("no catch rate up to {:g} gives a lasting yield", last.catch_rate));
  const auto is_as_high = [&](const LongRun& run) {
    return curve.yield(run) >= curve.yield(best->run()) * (1 - 1e-9);
  };
  if (best->catch_rate > 0.999 * last.catch_rate || std::ranges::any_of(last.states, is_as_high))
    return not_computed(
        fmt::format("yield is greatest at the edge of the range, {:g}", last.catch_rate));
  return *std::move(best);
}

Figure<> find_crash(const Curve& curve) {
  const std::size_t index = curve.species();
  if (!curve.stationary().lake.species[index].recruitment.renews_itself())
    return not_computed("the scenario holds recruits constant, however few the spawners");
  Invasion invasion = invasion_of(curve.stationary().fished_at(index, 0), index, curve.patience());
  const InvasionGrowth unfished = invasion_growth({&invasion, 1}).front();
  if (std::isnan(unfished.growth))
    return not_computed("a rare stock could not be followed: " + unfished.failure);
  if (unfished.growth <= 1 + FixedPoint::neutral) return 0;

  const auto surplus = [&](double rate) {
    invasion.lake.species[invasion.species].fishery.catch_rate = rate;
    return std::log(invasion_growth({&invasion, 1}).front().lifetime + tiny);
  };
  double low = 0;
  for (double high = 1; high <= heaviest_fishing; low = std::exchange(high, 4 * high)) {
    const double at_high = surplus(high);
    if (std::isnan(at_high))
      return not_computed(
          fmt::format("a rare stock could not be followed at a catch rate of {:g}", high));
    if (at_high <= 0) return find_root(surplus, low, high, 1e-7);
  }
  return there_is_none(
      fmt::format("a few fish can still multiply at a catch rate of {:g}", heaviest_fishing));
}

Figure<CurvePoint> find_depletion(const Curve& curve, double share) {
  const auto spawn = [&](const CurvePoint& point) {
    const LongRun& run = point.run();
    return run.is_settled()
               ? run.mean(curve.species(), [](const Ledger& ledger) { return ledger.spawn; })
               : unknown;
  };
  const std::vector<CurvePoint>& points = curve.points();
  const double wanted = share * spawn({0, {curve.unfished()}});
  if (std::isnan(wanted)) return unsettled_at(points.front());
  if (wanted == 0) return there_is_none("the unfished stock does not spawn");
  const auto below = std::ranges::find_if(
      points, [&](const CurvePoint& point) { return !(spawn(point) > wanted); });
  if (below == points.begin())
    return not_computed("the other fisheries alone take the stock below that");
  CurvePoint above = below[-1];
  CurvePoint latest = below != points.end() ? *below : above;
  while (spawn(latest) > wanted) {
    if (latest.catch_rate >= heaviest_fishing)
      return there_is_none(
          fmt::format("no catch rate up to {:g} leaves as little as {:g}% of the spawn",
                      heaviest_fishing, 100 * share));
    CurvePoint next = curve.near(std::min(2 * latest.catch_rate, heaviest_fishing), latest.run(),
                                 needs_checking(curve, latest.run()));
    above = std::exchange(latest, std::move(next));
  }
  if (!latest.run().is_settled()) return unsettled_at(latest);
  const Missing cycles =
      not_computed(fmt::format("the stock cycles where it has {:g}% of its spawn", 100 * share));
  if (above.run().kind == LongRun::Kind::cycle && latest.run().kind == LongRun::Kind::cycle)
    return cycles;
  const bool checks = needs_checking(curve, above.run());
  const auto surplus = [&](double rate) {
    latest = curve.near(rate, above.run(), checks);
    return std::fmax(spawn(latest), 0) - wanted;
  };
  find_root(surplus, above.catch_rate, latest.catch_rate, 1e-5);
  if (latest.run().kind == LongRun::Kind::cycle) return cycles;
  if (std::abs(spawn(latest) / wanted - 1) < 0.01) return latest;
  return there_is_none(
      fmt::format("the stock falls past {:g}% of its spawn at a stroke", 100 * share));
}

Figure<> find_tip(const Curve& curve, std::span<const TippingPoint> tips) {
  const std::vector<CurvePoint>& points = curve.points();
  const auto first = std::ranges::find_if(
      tips, [](const TippingPoint& tip) { return tip.branch == 0 && tip.is_rising; });
  const bool has_several =
      std::ranges::any_of(points, [](const CurvePoint& point) { return point.states.size() > 1; });
  if (tips.empty() && !has_several) {
    const auto unsettled = std::ranges::find_if(
        points, [](const CurvePoint& point) { return !point.run().is_settled(); });
    if (unsettled != points.end()) return unsettled_at(*unsettled);
    return there_is_none(fmt::format(
        "only one stable state was found at each catch rate up to {:g}", points.back().catch_rate));
  }
  if (!curve.was_continued() || curve.branches().empty() ||
      curve.branches().front().front().catch_rate > 0)
    return not_computed("the unfished lake has no fixed point to follow");
  if (first != tips.end()) return first->at.catch_rate;
  const Branch& branch = curve.branches().front();
  const auto last_stable = std::ranges::find(branch, false, &BranchPoint::is_stable);
  if (last_stable != branch.end())
    return not_computed(
        fmt::format("the unfished lake's fixed point is unstable at a catch rate of {:.3g}, and "
                    "cycles are not followed",
                    last_stable->catch_rate));
  if (branch.back().catch_rate < Curve::highest_followed)
    return not_computed(
        fmt::format("the unfished lake's state could not be followed past a catch rate of {:.3g}",
                    branch.back().catch_rate));
  return there_is_none(
      fmt::format("the unfished lake's state is still stable at a catch rate of {:g}",
                  branch.back().catch_rate));
}

}  // namespace shoal
