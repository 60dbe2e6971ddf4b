/// What the draws of uncertain parameters add to a story.

#include <fmt/format.h>

#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::vector<std::string> winners_in_words(ReportBuilder& report) {
  std::vector<std::string> said;
  for (const View& among : report["best"].groups(column::among)) {
    const bool is_search = among.shown(column::among) == "search";
    for (const auto& [prefix, rows] : ReportBuilder::by_species(among)) {
      for (const View& goal : rows.groups(column::goal)) {
        const std::string figure = goal.shown(column::goal);
        if (!is_search &&
            (std::ranges::count(report.headline.goals, figure, &Column::name) == 0 ||
             !report["summary"].where(column::species, goal.shown(column::species)).has(figure)))
          continue;
        std::vector<View> ranked = goal.groups(column::regulation);
        std::ranges::stable_sort(ranked, std::greater(),
                                 [](const View& row) { return row.number(column::share_best); });
        std::vector<std::string> shares;
        for (std::size_t each = 0; each < std::min<std::size_t>(3, ranked.size()); ++each)
          shares.push_back(fmt::format("\"{}\" in {:.0f}%", ranked[each].shown(column::regulation),
                                       100 * ranked[each].number(column::share_best)));
        said.push_back(fmt::format("{}{}, the best{} for {} is {} of the draws.", prefix,
                                   report.headline.has_random_years
                                       ? "As the years and any uncertain values are drawn"
                                       : "As the uncertain values are drawn",
                                   is_search ? " in the search" : "",
                                   uncapitalised(report.label(figure)), join_with_and(shares)));
      }
    }
  }
  return said;
}

std::vector<std::string> intervals_in_words(const ReportBuilder& report, const View& rows,
                                            double draws) {
  std::vector<std::string> said;
  for (const auto& [prefix, own] : ReportBuilder::by_species(rows)) {
    std::vector<std::string> ranges;
    for (const View& row : own.groups(column::quantity)) {
      const double count = row.number(column::replicates);
      ranges.push_back(fmt::format(
          "{} from {} to {}{}", uncapitalised(report.label(row.shown(column::quantity))),
          row.shown(column::q05),
          report.display.amount(row.shown(column::quantity), row.number(column::q95)),
          count < draws ? fmt::format(", in the {:g} draws that give it", count) : ""));
    }
    said.push_back(
        fmt::format("{}The middle 90% of {:g} draws: {}.", prefix, draws, join(ranges, "; ")));
  }
  return said;
}

}  // namespace

void tell_uncertainty(ReportBuilder& report) {
  const View all = report["intervals"];
  std::vector<std::size_t> headline_rows;
  for (const Column& figure : report.headline.figures) {
    const View rows = all.where(column::quantity, figure.name);
    if (!rows.has(column::q95)) continue;
    headline_rows.insert(headline_rows.end(), rows.rows().begin(), rows.rows().end());
  }
  const View headline = all.only(headline_rows);
  report.list(headline, "Over the draws",
              {column::quantity, column::q05, column::q50, column::q95, column::replicates}, 40);
  if (const auto& breakdown = report.headline.breakdown;
      breakdown && report.headline.goals.empty()) {
    ColumnNames columns(breakdown->keys.begin(), breakdown->keys.end());
    columns.insert(columns.end(),
                   {column::quantity, column::q05, column::q50, column::q95, column::replicates});
    report.list(report[breakdown->bands], "Over the draws", columns, 40);
  }
  if (report.is_sweep()) return;

  const std::vector<std::string> said =
      report.headline.ranks_regulations
          ? winners_in_words(report)
          : intervals_in_words(report, headline,
                               all.greatest(column::replicates).number(column::replicates));
  std::vector<std::string>& findings = report.story.findings;
  std::size_t& answers = report.story.answers;
  // How sure the answer is belongs beside it, on the first screen.
  findings.insert(findings.begin() + static_cast<std::ptrdiff_t>(answers), said.begin(),
                  said.end());
  if (!said.empty()) ++answers;
  if (report.headline.has_random_years && report.headline.futures == 0)
    findings.insert(findings.begin() + static_cast<std::ptrdiff_t>(answers++),
                    "Where years vary, the figures that have no interval are of one run. For "
                    "means, put `replicates` under `of`.");

  for (const auto& [prefix, rows] :
       ReportBuilder::by_species(report["curve_bands"].where(column::quantity, column::yield_kg))) {
    report.plot(
        {prefix + "Yield against fishing, over the draws",
         report.title(column::catch_rate),
         report.title(column::yield_kg),
         {{Chart::Mark::band, rows.band(column::catch_rate, column::q05, column::q95, report.by())},
          {Chart::Mark::line, rows.line(column::catch_rate, column::q50, report.by())}},
         "The median, and the middle 90% of the draws."},
        ReportBuilder::Rank::answer);
  }
}

}  // namespace shoal
