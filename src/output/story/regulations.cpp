/// The story of regulations that are compared.

#include <fmt/format.h>

#include "output/story/scorecard.hpp"
#include "output/story/winners.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

/// What the summary's ledger is of, which depends on the experiment that was compared.
std::string basis(const ReportBuilder& report, const View& rows) {
  const std::string& type = report.overview.ledger_type();
  if (type == "yield_curve") return "At each one's MSY";
  if (type == "per_recruit") {
    return rows.groups(column::recruits).size() > 1 ? "From one year's recruits"
           : rows.number(column::recruits) == 1
               ? "From one recruit"
               : fmt::format("From {} recruits", rows.shown(column::recruits));
  }
  if (type == "equilibrium") return "Each year, in the long run";
  return fmt::format(
      "In {}{}",
      rows.groups(column::year).size() > 1 ? "the last year" : "year " + rows.shown(column::year),
      rows.has(column::replicates)
          ? fmt::format(", as means of {} replicates", rows.shown(column::replicates))
          : "");
}

/// What named regulations are judged by. One year of a simulation may be a good or a bad one, so
/// there the mean of them all decides.
std::vector<std::string> goals_of(const ReportBuilder& report, const View& rows) {
  const bool by_year = report.overview.ledger_type() == "simulate";
  std::vector<std::string> goals{by_year ? "yield_mean_kg" : "yield_kg", "trophy_caught",
                                 by_year ? "harvested_mean" : "harvested", "spr"};
  std::erase_if(goals, [&](const std::string& goal) { return !rows.has(goal); });
  return goals;
}

/// Empty if the regulation that is best for this goal breaks no constraint.
std::string barred_winner_in_words(const ReportBuilder& report, const View& rows,
                                   const std::string& goal) {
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
  const std::vector<std::string> goals = goals_of(report, rows);
  const View allowed = allowed_rows(report, rows);
  if (const std::string barred =
          goals.empty() ? "" : barred_winner_in_words(report, rows, goals.front());
      !barred.empty())
    report.answer(fmt::format("{}Of the named rules, {}.", prefix, barred));
  std::string opening = report["search"].empty() ? "" : "Of the named rules, ";
  if (allowed.size() < rows.size())
    opening = report.overview.subject().constraints.empty()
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
  for (const std::string& goal : goals_of(report, rows)) {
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
    const std::string finding =
        fmt::format("{}The best{} for {} is {}.", prefix,
                    report.overview.subject().constraints.empty()
                        ? ""
                        : " of the named rules that meet the constraints",
                    goal_in_words(report.display, goal), join_with_and(shares));
    goal.starts_with("harvested") ? report.say(finding) : report.answer(finding);
  }
}

void plot_first_goal(ReportBuilder& report, const std::string& prefix, const View& rows) {
  const std::vector<std::string> goals = goals_of(report, rows);
  if (goals.empty()) return;
  Chart::Layer bars{Mark::bars};
  for (const View& row : rows.groups(column::regulation))
    bars.data.push_back({.x = row.number(goals.front()),
                         .label = row.shown(column::regulation) +
                                  (broken_constraints(report, row).empty() ? "" : " ✗")});
  report.plot({fmt::format("{}{} under each regulation", prefix, report.label(goals.front())),
               report.title(goals.front()),
               "",
               {bars},
               report.overview.subject().constraints.empty()
                   ? ""
                   : "✗ marks those that break a constraint."});
}

}  // namespace

void tell_comparison(ReportBuilder& report) {
  const View searches = report["search"];
  for (const View& search : searches.groups(column::case_number))
    tell_search(
        report, search,
        report.is_sweep()
            ? search.describe(search.rows().front(), searches.varying(report.cases())) + ": "
            : "");
  // The scorecards go before the tables of a search.
  const std::vector<Listing> of_searches = std::exchange(report.story.key_tables, {});
  const View named = report["summary"].where(column::status, "ok").unless(column::species, "");
  for (const auto& [prefix, rows] : ReportBuilder::by_species(named)) {
    (report.is_sweep() ? say_winners_by_case : say_winners)(report, prefix, rows);
    add_scorecard(report, rows, prefix + basis(report, rows));
  }
  report.story.key_tables.insert(report.story.key_tables.end(), of_searches.begin(),
                                 of_searches.end());
  if (report.is_sweep()) return;
  for (const auto& [prefix, rows] : ReportBuilder::by_species(report["curve"]))
    report.plot_lines(prefix + "Yield against fishing", rows.unless(column::state, "unsettled"),
                      "catch_rate", "yield_kg");
  if (report.overview.ledger_type() == "yield_curve") return;
  if (searches.empty()) {
    for (const auto& [prefix, rows] : ReportBuilder::by_species(named))
      plot_first_goal(report, prefix, rows);
  }
  plot_over_time(report);
  plot_structure(report);
}

}  // namespace shoal
