/// The story of a search among regulations.

#include <fmt/format.h>

#include "output/story/scorecard.hpp"
#include "output/story/winners.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

constexpr std::size_t most_plotted = 2500;

/// Empty unless the winner has the least or the greatest of the lengths or bags that were tried.
std::string edge_in_words(const View& search, const View& winner) {
  const auto values_of = [](const View& rows, std::initializer_list<Column> columns) {
    std::set<double> values;
    for (const std::size_t row : rows.rows()) {
      for (const Column& column : columns) {
        if (const double value = rows.table().number(row, column); std::isfinite(value))
          values.insert(value);
      }
    }
    return values;
  };
  std::vector<std::string> edges;
  const auto look = [&](std::initializer_list<Column> columns, const char* least,
                        const char* greatest) {
    const std::set<double> tried = values_of(search, columns);
    const std::set<double> own = values_of(winner, columns);
    if (tried.size() < 2) return;
    if (own.contains(*tried.begin())) edges.emplace_back(least);
    if (own.contains(*tried.rbegin())) edges.emplace_back(greatest);
  };
  look({column::lower_mm, column::upper_mm}, "shortest length", "longest length");
  look({column::bag_limit}, "smallest bag", "largest bag");
  return edges.empty() ? ""
                       : fmt::format("; it sits at the edge of the search, on the {} tried",
                                     join_with_and(edges));
}

std::vector<Chart::Datum> points_of(const View& rows, ColumnName x, ColumnName y, bool by_kind) {
  std::vector<Chart::Datum> data;
  for (const View& one : rows.groups(column::regulation, most_plotted))
    data.push_back({one.number(x), one.number(y),
                    by_kind ? replace_all(one.shown(column::kind), "_", " ") : "",
                    one.shown(column::regulation)});
  return data;
}

void plot_one_goal(ReportBuilder& report, const View& feasible, ColumnName goal,
                   const std::string& which) {
  const bool has_lengths = feasible.has(column::lower_mm) || feasible.has(column::upper_mm);
  if (!has_lengths) {
    Chart::Layer bars{Mark::bars};
    for (const View& one : feasible.groups(column::regulation, 30))
      bars.data.push_back({.x = one.number(goal), .label = one.shown(column::regulation)});
    return report.plot({which + "The goal under each rule", report.title(goal), "", {bars}});
  }
  std::vector<Chart::Datum> data = points_of(feasible, column::lower_mm, goal, true);
  std::ranges::copy(
      points_of(feasible.where(column::kind, "maximum"), column::upper_mm, goal, true),
      std::back_inserter(data));
  report.plot({which + "The goal against the limit",
               fmt::format("Limit, or a slot's lower bound ({})",
                           report.display.unit(column::lower_mm).name),
               report.title(goal),
               {{Mark::points, data}}});
}

void show_front(ReportBuilder& report, const View& feasible, const View& front,
                const ColumnNames& goals, const std::string& which) {
  for (std::size_t other = 1; other < goals.size(); ++other) {
    Chart::Layer winners{Mark::flag,
                         points_of(front.greatest(goals[0]), goals[0], goals[other], false)};
    std::ranges::copy(points_of(front.greatest(goals[other]), goals[0], goals[other], false),
                      std::back_inserter(winners.data));
    report.plot({which + "The trade-off among the rules searched",
                 report.title(goals[0]),
                 report.title(goals[other]),
                 {{Mark::faint, points_of(feasible.where(column::on_front, "no"), goals[0],
                                          goals[other], false)},
                  {Mark::points, points_of(front, goals[0], goals[other], true)},
                  winners},
                 "No rule beats a coloured one on every goal. Grey ones are beaten. Rules that "
                 "break a constraint are left out."});
  }
  std::vector<std::size_t> rows = front.rows();
  std::ranges::stable_sort(rows, std::greater(),
                           [&](std::size_t row) { return front.table().number(row, goals[0]); });
  ColumnNames columns{column::regulation};
  columns.insert(columns.end(), goals.begin(), goals.end());
  report.list(front.only(rows), which + "The rules that no other beats on every goal", columns, 12);
}

void warn_of_several_states(ReportBuilder& report, const View& search, const std::string& which) {
  std::vector<std::string> rules;
  bool is_of_best = false;
  for (const std::size_t row : search.rows()) {
    if (!(search.table().number(row, column::stable_states) > 1)) continue;
    rules.emplace_back(search.table().text(row, column::regulation));
    is_of_best |= search.table().text(row, column::on_front) == "yes";
  }
  if (rules.empty()) return;
  const std::string finding = fmt::format(
      "{}The lake has more than one stable state under {}. Each is scored by the state that "
      "today's stock leads to, and a stock that is knocked down may not return to it.",
      which,
      rules.size() > 4 ? fmt::format("{} rules (see search.csv)", rules.size())
                       : join_with_and(rules));
  is_of_best ? report.answer(finding) : report.say(finding);
}

}  // namespace

std::string case_of_search(const ReportBuilder& report, const View& searches, const View& search) {
  if (!report.is_sweep()) return "";
  return search.describe(search.rows().front(), searches.varying(report.cases())) + ": ";
}

void tell_search(ReportBuilder& report, const View& search, const std::string& which) {
  const ColumnNames goals(report.headline.search_goals.begin(), report.headline.search_goals.end());
  const View feasible = search.where(column::feasible, "yes");
  const View front =
      search.has(column::case_number)
          ? report["front"].where(column::case_number, search.number(column::case_number))
          : report["front"];
  std::vector<std::string> constraints;
  for (const Formula& each : report.headline.constraints)
    constraints.push_back(constraint_in_words(report.display, each));
  std::string opening =
      constraints.empty()
          ? fmt::format("{}Of the {} rules searched, ", which, search.size())
          : fmt::format("{}Among the searched rules that meet the constraint{} ({}), ", which,
                        constraints.size() > 1 ? "s" : "", join(constraints, "; "));
  if (front.empty())
    report.answer(fmt::format(
        "{}Of the {} rules searched, none has a value for every goal{}.", which, search.size(),
        constraints.empty() ? "" : " and meets the constraints: " + join_with_and(constraints)));
  int answers_left = report.is_sweep() ? 1 : 2;
  for (const auto& [row, in_words] : winners_among(report.display, front, goals)) {
    const std::string finding =
        fmt::format("{}{}{}.", std::exchange(opening, which), in_words, edge_in_words(search, row));
    answers_left-- > 0 ? report.answer(finding) : report.say(finding);
  }
  if (!constraints.empty() && !front.empty())
    report.say(fmt::format("{}Of the {} rules searched, {} met the constraints.", which,
                           search.size(), feasible.size()));
  warn_of_several_states(report, search, which);
  if (const std::size_t unscored = search.unless(column::message, "").size(); unscored > 0)
    report.say(
        fmt::format("{}The search left out {} rules that have no value; search.csv says why.",
                    which, unscored));
  goals.size() == 1 ? plot_one_goal(report, feasible, goals[0], which)
                    : show_front(report, feasible, front, goals, which);
}

}  // namespace shoal
