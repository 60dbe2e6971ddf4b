#include "output/story/winners.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shoal {
namespace {

bool is_minimised(std::string_view goal) {
  return goal.starts_with('-') && column_read_by(goal) != nullptr;
}

std::string amount_of_goal(const Display& display, const View& row, std::string_view goal) {
  return display.amount(goal, is_minimised(goal) ? -row.number(goal) : row.number(goal));
}

/// Empty if the winner is within half a percent of the best on that goal too.
std::string cost_in_words(const Display& display, const View& winner, const View& best,
                          std::string_view goal) {
  const double gap = best.number(goal) - winner.number(goal);
  const double percent = 100 * gap / std::abs(best.number(goal));
  if (!(percent >= 0.5)) return "";
  const std::string label = uncapitalised(display.label(goal.substr(is_minimised(goal) ? 1 : 0)));
  const std::string amount = amount_of_goal(display, winner, goal);
  if (best.number(goal) <= 0)
    return fmt::format("{} ({}, against {})", label, amount, amount_of_goal(display, best, goal));
  return fmt::format("{} by {}% (with {})", label, significant(percent, percent > 99 ? 3 : 2),
                     amount);
}

bool is_best(const View& row, const View& rows, std::string_view goal) {
  const double best = rows.greatest(goal).number(goal);
  return row.number(goal) >= best - 1e-9 * std::abs(best);
}

}  // namespace

std::string goal_in_words(const Display& display, std::string_view goal) {
  return is_minimised(goal) ? "the least " + uncapitalised(display.label(goal.substr(1)))
                            : uncapitalised(display.label(goal));
}

std::vector<std::string> winners_of(const View& rows, std::string_view goal) {
  std::vector<std::string> names;
  const View best = rows.greatest(goal);
  for (const std::size_t row : rows.rows()) {
    if (is_best(rows.one(row), best, goal))
      names.push_back(fmt::format("\"{}\"", rows.shown(row, column::regulation)));
  }
  return names;
}

std::vector<Winner> winners_among(const Display& display, const View& rows,
                                  const ColumnNames& goals) {
  std::vector<Winner> winners;
  for (const ColumnName goal : goals) {
    const auto has_won_it = [&](const Winner& earlier) { return is_best(earlier.row, rows, goal); };
    if (rows.empty() || std::isnan(rows.greatest(goal).number(goal)) ||
        std::ranges::any_of(winners, has_won_it))
      continue;
    const View row = rows.greatest(goal);
    std::vector<std::string> wins;
    std::vector<std::string> costs;
    for (const ColumnName each : goals) {
      const std::size_t ties = winners_of(rows, each).size() - 1;
      if (is_best(row, rows, each))
        wins.push_back(fmt::format("{} ({}{})", goal_in_words(display, each),
                                   amount_of_goal(display, row, each),
                                   ties > 0 ? fmt::format(", tied with {} more", ties) : ""));
      if (std::string cost = cost_in_words(display, row, rows.greatest(each), each); !cost.empty())
        costs.push_back(std::move(cost));
    }
    winners.push_back(
        {row,
         fmt::format("\"{}\" is best for {}{}", row.shown(column::regulation), join_with_and(wins),
                     costs.empty() ? "" : ", but trails the best for " + join_with_and(costs))});
  }
  return winners;
}

}  // namespace shoal
