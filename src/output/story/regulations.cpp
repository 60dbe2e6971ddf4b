/// The story of regulations that are compared.

#include <fmt/core.h>

#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

constexpr std::array<std::string_view, 15> compared_figures{"f_msy",
                                                            "yield_mean_kg",
                                                            "yield_kg",
                                                            "harvested",
                                                            "caught",
                                                            "trophy_caught",
                                                            "hooking_deaths",
                                                            "spr",
                                                            "psd",
                                                            "risk_ever",
                                                            "yield_variation",
                                                            "trips",
                                                            "catch_per_trip",
                                                            "bag_reached",
                                                            "female_harvested"};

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

void say_highest(ReportBuilder& report, const std::string& prefix, const View& rows) {
  // One year of a simulation may be a good or a bad one, so the mean of them all decides.
  const bool by_year = report.overview.ledger_type() == "simulate";
  const std::string_view when = by_year ? ", over all the years," : "";
  const auto say = [&](std::string_view figure, std::string_view what, std::string_view over,
                       std::string_view unit) {
    const View settled = rows.unless(column::state, "unsettled");
    if (!settled.has(figure)) return;
    const View best = settled.greatest(figure);
    std::vector<std::string> winners;
    std::size_t with_value = 0;
    for (const View& row : settled.groups(column::regulation)) {
      with_value += std::isnan(row.number(figure)) ? 0 : 1;
      if (row.number(figure) >= best.number(figure) * (1 - 1e-9))
        winners.push_back(fmt::format("\"{}\"", row.shown(column::regulation)));
    }
    report.say(fmt::format(
        "{}{}{} is highest{} under {}: {} {}.", prefix, what, over,
        with_value < rows.size() ? fmt::format(", of the {} that have a value,", with_value) : "",
        join(winners, " and "), best.shown(figure), unit));
  };
  say(by_year ? "yield_mean_kg" : "yield_kg", by_year ? "The mean yield" : "Yield", when, "kg");
  say(by_year ? "harvested_mean" : "harvested",
      by_year ? "The mean number kept" : "The number kept", when, "fish");
  say("trophy_caught", "The catch of trophies", by_year ? " in the last year" : "", "fish");
  for (const View& row : rows.groups(column::regulation)) {
    if (!row.shown(column::message).empty())
      report.say(fmt::format("{}Under \"{}\": {}.", prefix, row.shown(column::regulation),
                             row.shown(column::message)));
  }
}

void report_regulations(ReportBuilder& report, const std::string& prefix, const View& rows) {
  std::vector<std::string> columns{"regulation"};
  std::vector<std::string> changes{"regulation"};
  say_highest(report, prefix, rows);
  for (const std::string_view figure : compared_figures) {
    if (!rows.has(figure)) continue;
    columns.emplace_back(figure);
    changes.push_back(fmt::format("{}{}", figure, change_suffix));
    Chart::Layer bars{Mark::bars};
    for (const std::size_t row : rows.rows())
      bars.data.push_back(
          {.x = rows.table().number(row, figure), .label = rows.shown(row, column::regulation)});
    report.plot({prefix + label_of(figure), axis_title(figure), "", {bars}});
  }
  if (rows.groups(column::state).size() > 1 || rows.where(column::state, "steady").empty())
    columns.insert(columns.begin() + 1, "state");
  if (rows.greatest(column::stable_states).number(column::stable_states) > 1)
    columns.emplace_back(column::stable_states);
  if (!prefix.empty()) columns.emplace_back("biomass_kg");
  report.list(rows, prefix + basis(report, rows), columns);
  report.list(rows, prefix + "Change from the first", changes);
  for (std::string& header : report.story.key_tables.back().headers)
    header = replace_all(header, change_suffix, "");
}

void tell_search(ReportBuilder& report, const View& search, const View& front,
                 const std::string& which) {
  const std::vector<std::string> headers = search.table().headers();
  const std::vector<std::string> goals(std::ranges::find(headers, "message") + 1, headers.end());
  const std::size_t feasible = search.where("feasible", "yes").size();
  const std::size_t unscored = search.unless(column::message, "").size();
  report.say(fmt::format(
      "{}The search tried {} regulations{}{}{}.", which, search.size(),
      unscored > 0 ? fmt::format("; with no value, and left out: {}", unscored) : "",
      feasible + unscored < search.size() ? fmt::format("; within the constraints: {}", feasible)
                                          : "",
      goals.size() > 1 ? fmt::format("; on the trade-off front: {}", front.size()) : ""));
  for (const std::string& goal : goals) {
    const View best = front.greatest(goal);
    if (!best.empty())
      report.say(fmt::format("{}The best {}for {} is the {}: {}.", which,
                             feasible + unscored < search.size() ? "within the constraints " : "",
                             goal, best.shown(column::regulation), best.shown(goal)));
  }
  const auto points = [&](const View& rows, const std::string& x, const std::string& y,
                          bool by_kind) {
    std::vector<Chart::Datum> data;
    for (const View& one : rows.groups(column::regulation, 2500))
      data.push_back({one.number(x), one.number(y),
                      by_kind ? replace_all(one.shown(column::kind), "_", " ") : "",
                      one.shown(column::regulation)});
    return data;
  };
  if (goals.size() == 1) {
    std::vector<Chart::Datum> data =
        points(search.where("feasible", "yes"), "lower_mm", goals[0], true);
    std::ranges::copy(points(search.where("feasible", "yes").where(column::kind, "maximum"),
                             "upper_mm", goals[0], true),
                      std::back_inserter(data));
    report.plot({which + "The goal against the limit",
                 "Limit, or a slot's lower bound (mm)",
                 axis_title(goals[0]),
                 {{Mark::points, data}}});
  }
  for (std::size_t other = 1; other < goals.size(); ++other) {
    report.plot(
        {which + "The trade-off front",
         axis_title(goals[0]),
         axis_title(goals[other]),
         {{Mark::faint, points(search.where("feasible", "yes").where(column::on_front, "no"),
                               goals[0], goals[other], false)},
          {Mark::points, points(front, goals[0], goals[other], true)}},
         "No regulation beats a coloured one on every goal. Grey ones meet the constraints "
         "but are beaten."});
  }
  if (goals.size() == 1) return;
  Table some("front");
  std::vector<std::size_t> rows = front.rows();
  std::ranges::stable_sort(rows, std::greater(),
                           [&](std::size_t row) { return front.table().number(row, goals[0]); });
  for (const std::size_t row : rows) some.add_row().copy(front.table(), row);
  std::vector<std::string> columns{"regulation"};
  columns.insert(columns.end(), goals.begin(), goals.end());
  report.list(some, which + "The front", columns, 12);
}

}  // namespace

void tell_comparison(ReportBuilder& report) {
  const View summary = report["summary"].where(column::status, "ok");
  if (report.is_sweep()) {
    std::vector<std::string> columns;
    if (!summary.where(column::state, "cycle").empty()) columns.emplace_back("state");
    for (const std::string_view figure : compared_figures) {
      if (summary.has(figure)) columns.emplace_back(figure);
    }
    if (summary.has(column::caught)) report.list(summary, basis(report, summary), columns, 40);
  } else {
    for (const auto& [prefix, rows] : ReportBuilder::by_species(summary)) {
      if (!rows.shown(column::species).empty()) report_regulations(report, prefix, rows);
    }
  }
  for (const View& search : report["search"].groups(column::case_number)) {
    const View front = report.is_sweep()
                           ? report["front"].where(column::case_number, search.number("case"))
                           : report["front"];
    tell_search(report, search, front,
                report.is_sweep() ? search.describe(search.rows().front(),
                                                    report["search"].varying(report.cases())) +
                                        ": "
                                  : "");
  }
  if (report.is_sweep()) return;
  for (const auto& [prefix, rows] : ReportBuilder::by_species(report["curve"]))
    report.plot_lines(prefix + "Yield against fishing", rows.unless(column::state, "unsettled"),
                      "catch_rate", "yield_kg");
  if (report.overview.ledger_type() == "yield_curve") return;
  plot_over_time(report);
  plot_structure(report);
}

}  // namespace shoal
