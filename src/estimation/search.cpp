#include "estimation/search.hpp"

#include <utility>

namespace shoal {
namespace {

constexpr int generations_between_descents = 3;
constexpr double crossover = 0.9;
/// Two descents have found the same thing if their misfits are this close.
constexpr double same_misfit = 1e-3;
/// Of the evaluations: a search that has spent this many and found nothing better is over.
constexpr double stall_share = 0.125;
constexpr double fine_difference_step = 1e-6;

double value_of(const FittedPoint& fitted) { return fitted.misfit.value; }

std::size_t pick(Random random, std::size_t count) { return random.bits() % count; }

/// Each parameter's range is cut into as many slices as there are points, and each slice gets one.
std::vector<Point> latin_hypercube(std::size_t count, std::size_t size, Random random) {
  std::vector<Point> points(count, Point(size));
  for (std::size_t parameter = 0; parameter < size; ++parameter) {
    std::vector<std::size_t> slices(count);
    for (std::size_t each = 0; each < count; ++each) {
      const std::size_t other = pick(random["order"][parameter][each], each + 1);
      slices[each] = slices[other];
      slices[other] = each;
    }
    for (std::size_t each = 0; each < count; ++each)
      points[each][parameter] =
          (static_cast<double>(slices[each]) + random[parameter][each].uniform()) /
          static_cast<double>(count);
  }
  return points;
}

/// Each member's rival: a third member, moved by the difference between two more.
std::vector<Point> rivals_of(const std::vector<FittedPoint>& members, Random random) {
  std::vector<Point> rivals;
  for (std::size_t each = 0; each < members.size(); ++each) {
    const Random own = random[each];
    const std::size_t first = pick(own["first"], members.size());
    const std::size_t second =
        (first + 1 + pick(own["second"], members.size() - 1)) % members.size();
    const Point& base = members[pick(own["base"], members.size())].point;
    const Point mutant = base + (0.5 + 0.5 * own["scale"].uniform()) *
                                    (members[first].point - members[second].point);
    Point& rival = rivals.emplace_back(members[each].point);
    for (Index parameter = 0; parameter < rival.size(); ++parameter) {
      if (own[parameter].uniform() > crossover &&
          std::cmp_not_equal(parameter, pick(own["kept"], rival.size())))
        continue;
      const double inside = std::clamp(mutant[parameter], 0.0, 1.0);
      rival[parameter] = inside == mutant[parameter] ? inside : (inside + base[parameter]) / 2;
    }
  }
  return rivals;
}

}  // namespace

DescentSettings descent_for(const VectorXd& min_steps, double difference_step) {
  return {.difference_steps = min_steps.cwiseMax(difference_step),
          .least_gain = 1e-6,
          .steps_at_once = points_at_once};
}

FittedPoint search_cube(const Objective& objective, const Point& start,
                        const SearchSettings& settings) {
  int left = settings.most_evaluations;
  const Objective counted = [&](const std::vector<Point>& points) {
    left -= static_cast<int>(points.size());
    return objective(points);
  };
  const int one_step = static_cast<int>(start.size() + points_at_once);
  const auto descent_from = [&](const Point& point, DescentSettings descent) {
    descent.most_evaluations = std::max(left / 2, std::min(left, 3 * one_step + 1));
    return descend(counted, point, descent);
  };
  DescentSettings rough = descent_for(settings.min_steps);
  rough.least_gain = same_misfit / 10;

  std::vector<FittedPoint> ends{descent_from(start, rough)};
  int left_at_last_gain = left;
  const auto best_end = [&] { return std::ranges::min_element(ends, {}, value_of); };
  const auto is_over = [&] {
    const auto is_like_last = [&](const FittedPoint& other) {
      return std::abs(value_of(other) - value_of(ends.back())) < same_misfit;
    };
    if (value_of(ends.back()) < settings.floor + same_misfit) return true;
    if (ends.size() == 1 || settings.is_penalised(best_end()->misfit)) return false;
    return left_at_last_gain - left > stall_share * settings.most_evaluations ||
           (!settings.is_penalised(ends.back().misfit) &&
            std::ranges::count_if(ends, is_like_last) > 1);
  };
  const std::size_t count = points_at_once * (start.size() + 1);
  std::vector<FittedPoint> members(count);
  double last_descended = infinity;
  for (int generation = 0; !is_over() && left > static_cast<int>(count); ++generation) {
    const Random random = settings.random[generation];
    const std::vector<Point> points =
        generation == 0 ? latin_hypercube(count, start.size(), random) : rivals_of(members, random);
    std::vector<Misfit> misfits = counted(points);
    for (std::size_t each = 0; each < count; ++each) {
      if (misfits[each].value <= value_of(members[each]))
        members[each] = {points[each], std::move(misfits[each])};
    }
    const FittedPoint& leader = *std::ranges::min_element(members, {}, value_of);
    const bool is_due = (generation + 1) % generations_between_descents == 0;
    if ((is_due || left <= static_cast<int>(count)) && value_of(leader) < last_descended) {
      last_descended = value_of(leader);
      const double before = value_of(*best_end());
      ends.push_back(left > one_step ? descent_from(leader.point, rough) : leader);
      if (value_of(ends.back()) < before - same_misfit) left_at_last_gain = left;
    }
  }
  const FittedPoint& best = *best_end();
  if (left <= one_step || value_of(best) == settings.floor) return best;
  DescentSettings fine = descent_for(settings.min_steps, fine_difference_step);
  fine.least_gain = 1e-18;
  fine.least_share = 1e-12;
  return descent_from(best.point, fine);
}

}  // namespace shoal
