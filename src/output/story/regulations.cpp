/// The story of regulations that are compared.

#include <fmt/format.h>

#include "output/story/scorecard.hpp"
#include "output/story/winners.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

/// What the summary is of, which depends on the experiment that was compared.
std::string basis_in_words(const ReportBuilder& report, const View& rows) {
  const auto& [words, with_value, column] = report.headline.basis;
  std::string text = !with_value.empty() && rows.groups(column).size() == 1
                         ? fmt::format(fmt::runtime(with_value), rows.shown(column))
                         : std::string(words);
  if (report.headline.futures > 0)
    text += fmt::format(", as means of {} replicates", rows.shown(column::replicates));
  return text;
}

/// What named regulations are judged by, of all that they might be.
ColumnNames goals_of(const ReportBuilder& report, const View& rows) {
  ColumnNames goals;
  std::ranges::copy_if(report.headline.goals, std::back_inserter(goals),
                       [&](const Column& goal) { return rows.has(goal); });
  return goals;
}

/// For an experiment that has no goals to rank regulations by.
void list_by_regulation(ReportBuilder& report, const Headline::Breakdown& breakdown) {
  ColumnNames columns(breakdown.keys.begin(), breakdown.keys.end());
  columns.insert(columns.end(), breakdown.figures.begin(), breakdown.figures.end());
  report.answer(fmt::format("The table gives the {} under each regulation.",
                            uncapitalised(report.label(breakdown.figures.front()))));
  report.list(report[breakdown.table], "", columns, 60);
}

/// Empty if the regulation that is best for this goal breaks no constraint.
std::string barred_winner_in_words(const ReportBuilder& report, const View& rows, ColumnName goal) {
  const View winner = rows.unless(column::state, "unsettled").greatest(goal);
  std::vector<std::string> broken;
  for (const Formula* each : broken_constraints(report, winner))
    broken.push_back(constraint_in_words(report.display, *each));
  if (broken.empty()) return "";
  return fmt::format("\"{}\" is highest for {} ({}), but breaks a constraint ({})",
                     winner.shown(column::regulation), goal_in_words(report.display, goal),
                     winner.amount(goal), join(broken, "; "));
}

void say_winners(ReportBuilder& report, const std::string& prefix, const View& rows) {
  const ColumnNames goals = goals_of(report, rows);
  const View allowed = allowed_rows(report, rows);
  if (const std::string barred =
          goals.empty() ? "" : barred_winner_in_words(report, rows, goals.front());
      !barred.empty())
    report.answer(fmt::format("{}Of the named rules, {}.", prefix, barred));
  std::string opening = report.headline.search_goals.empty() ? "" : "Of the named rules, ";
  if (allowed.size() < rows.size())
    opening = report.headline.constraints.empty()
                  ? "Of the rules that settle, "
                  : "Of the named rules that meet the constraints, ";
  int answers_left = prefix.empty() ? 2 : 1;
  for (const Winner& winner : winners_among(report.display, allowed, goals)) {
    const std::string finding = fmt::format("{}{}{}.", prefix, opening, winner.in_words);
    answers_left-- > 0 ? report.answer(finding) : report.say(finding);
  }
  for (const View& row : rows.groups(column::regulation)) {
    if (!row.shown(column::message).empty())
      report.answer(fmt::format("{}Under \"{}\": {}.", prefix, row.shown(column::regulation),
                                row.shown(column::message)));
  }
}

/// Whether the choice depends on the case.
void say_winners_by_case(ReportBuilder& report, const std::string& prefix, const View& rows) {
  const std::vector<View> cases = allowed_rows(report, rows).groups(column::case_number);
  const std::size_t all = rows.groups(column::case_number).size();
  for (ColumnName goal : goals_of(report, rows)) {
    std::map<std::string, std::size_t> wins;
    for (const View& each : cases) {
      if (each.has(goal)) ++wins[join(winners_of(each, goal), " with ")];
    }
    std::vector<std::string> shares;
    shares.reserve(wins.size());
    for (const auto& [names, count] : wins)
      shares.push_back(count == all ? names + " in every case"
                                    : fmt::format("{} in {} of the {} cases", names, count, all));
    if (shares.empty()) continue;
    const std::string finding = fmt::format(
        "{}The best{} for {} is {}.", prefix,
        report.headline.constraints.empty() ? "" : " of the named rules that meet the constraints",
        goal_in_words(report.display, goal), join_with_and(shares));
    report.answer(finding);
  }
}

void plot_first_goal(ReportBuilder& report, const std::string& prefix, const View& rows) {
  const ColumnNames goals = goals_of(report, rows);
  if (goals.empty()) return;
  Chart::Layer bars{Mark::bars};
  for (const View& row : rows.groups(column::regulation))
    bars.data.push_back({.x = row.number(goals.front()),
                         .label = row.shown(column::regulation) +
                                  (broken_constraints(report, row).empty() ? "" : " ✗")});
  report.plot(
      {fmt::format("{}{} under each regulation", prefix, report.label(goals.front())),
       report.title(goals.front()),
       "",
       {bars},
       report.headline.constraints.empty() ? "" : "✗ marks those that break a constraint."});
}

}  // namespace

void tell_comparison(ReportBuilder& report) {
  const Headline& headline = report.headline;
  if (headline.goals.empty() && headline.breakdown) list_by_regulation(report, *headline.breakdown);
  const View searches = report["search"];
  for (const View& search : searches.groups(column::case_number))
    tell_search(report, search, case_of_search(report, searches, search));
  // The scorecards go before the tables of a search.
  const std::vector<Listing> of_searches = std::exchange(report.story.key_tables, {});
  const View named = report["summary"].where(column::status, "ok").unless(column::species, "");
  for (const auto& [prefix, rows] : ReportBuilder::by_species(named)) {
    (report.is_sweep() ? say_winners_by_case : say_winners)(report, prefix, rows);
    add_scorecard(report, rows, prefix + basis_in_words(report, rows));
  }
  report.story.key_tables.insert(report.story.key_tables.end(), of_searches.begin(),
                                 of_searches.end());
  if (report.is_sweep()) return;
  for (const auto& [prefix, rows] :
       ReportBuilder::by_species(report["curve"].where(column::held, "")))
    report.plot_lines(prefix + "Yield against fishing", rows.unless(column::state, "unsettled"),
                      column::catch_rate, column::yield_kg);
  // Its tables by age and year are of every point of a curve.
  if (!headline.is_of_one_fishery) return;
  if (headline.search_goals.empty()) {
    for (const auto& [prefix, rows] : ReportBuilder::by_species(named))
      plot_first_goal(report, prefix, rows);
  }
  plot_over_time(report);
  plot_structure(report);
}

}  // namespace shoal
