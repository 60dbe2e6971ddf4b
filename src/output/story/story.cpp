#include "output/story/story.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t most_charts = 48;
constexpr std::size_t most_answers = 3;
constexpr std::size_t most_listed = 60;

void tell_census_rates(ReportBuilder& report) {
  for (const Column& rate : {column::total_rate, column::fishing_rate}) {
    const View least = report["summary"].least(rate);
    const View greatest = report["summary"].greatest(rate);
    report.answer(
        fmt::format("Between the two censuses, {} mortality runs from {} ({}) to {} ({}).",
                    rate.name == column::total_rate.name ? "total" : "fishing", least.shown(rate),
                    least.shown(column::name), greatest.shown(rate), greatest.shown(column::name)));
  }
  report.list(report["summary"], "",
              {"name", "total_rate", "fishing_rate", "mortality_rate", "annual_total",
               "annual_fishing", "annual_mortality"});
  Chart::Layer bars{Chart::Mark::bars};
  const Table& summary = report.overview["summary"];
  for (std::size_t row = 0; row < std::min(summary.rows(), most_listed); ++row) {
    for (const auto& [column, cause] :
         {std::pair{"fishing_rate", "fishing"}, {"mortality_rate", "natural"}}) {
      bars.data.push_back({.x = summary.number(row, column),
                           .series = cause,
                           .label = std::string(summary.text(row, column::name))});
    }
  }
  report.plot({"Death rates", "Instantaneous rate (per interval)", "", {bars}});
}

}  // namespace

ReportBuilder::ReportBuilder(const Overview& of, Story& into)
    : overview(of),
      story(into),
      display(of.subject().display),
      greatest_yield_(display.convert(of.best()).value_or(of.best())) {
  story.answers = 0;
  for (const Table& table : overview.tables().tables) {
    if (std::optional<Table> shown = display.convert(table))
      converted_.emplace(table.name(), std::move(*shown));
    // No one area holds for cases that differ in it.
    if (std::ranges::any_of(table.headers(),
                            [](const std::string& header) { return header.starts_with("lake"); }))
      display.area = 0;
  }
}

View ReportBuilder::operator[](std::string_view table) const {
  const auto found = converted_.find(table);
  return {found != converted_.end() ? found->second : overview[table], display};
}

void ReportBuilder::answer(std::string finding) {
  if (story.answers == most_answers) return say(std::move(finding));
  story.findings.insert(story.findings.begin() + static_cast<std::ptrdiff_t>(story.answers++),
                        capitalised(std::move(finding)));
}

void ReportBuilder::say(std::string finding) {
  story.findings.push_back(capitalised(std::move(finding)));
}

bool ReportBuilder::lead_with(std::string_view title) {
  const auto found = std::ranges::find_if(
      story.charts, [&](const Chart& chart) { return chart.title.ends_with(title); });
  if (found == story.charts.end()) return false;
  std::rotate(story.charts.begin(), found, found + 1);
  return true;
}

std::vector<std::string> ReportBuilder::cases() const {
  std::vector<std::string> columns;
  for (const Overview::Axis& axis : overview.axes()) {
    columns.push_back(axis.path != "cases"
                          ? axis.path
                          : (overview["summary"].find("case_name") ? "case_name" : "case"));
  }
  return columns;
}

std::vector<std::string> ReportBuilder::by(const std::vector<std::string>& more) const {
  std::vector<std::string> columns = cases();
  columns.emplace_back("regulation");
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

std::vector<std::pair<std::string, View>> ReportBuilder::by_species(const View& rows) {
  const std::vector<View> groups = rows.groups(column::species);
  std::vector<std::pair<std::string, View>> named;
  named.reserve(groups.size());
  for (const View& group : groups)
    named.emplace_back(groups.size() > 1 ? group.shown(column::species) + ": " : "", group);
  return named;
}

Figure<> ReportBuilder::figure(const View& row, const Column& column) const {
  if (const double value = row.number(column); !std::isnan(value)) return value;
  View why = (*this)["missing"].where(column::figure, column.name);
  for (const Column& label : {column::species, column::regulation})
    why = why.where(label, row.shown(label));
  if (why.empty()) return not_computed("the results do not hold it");
  const bool is_none = why.shown(column::missing) == name_of(Missing::Kind::none);
  return (is_none ? there_is_none : not_computed)(why.shown(column::reason));
}

std::string why_missing(std::string_view name, const Missing& missing) {
  return fmt::format(
      fmt::runtime(missing.kind == Missing::Kind::none ? "There is no {}, since {}."
                                                       : "The {} was not computed, since {}."),
      name, missing.reason);
}

void ReportBuilder::list(const View& rows, const std::string& title,
                         const std::vector<std::string>& columns, std::size_t most_rows) {
  std::vector<std::string> all = rows.varying(by({"species"}));
  for (const std::string& column : columns) {
    if (std::ranges::find(all, column) == all.end()) all.push_back(column);
  }
  if (!rows.empty()) story.key_tables.push_back(rows.listing(capitalised(title), all, most_rows));
}

void ReportBuilder::plot(Chart chart) {
  for (Chart::Layer& layer : chart.layers) {
    std::erase_if(layer.data, [&](const Chart::Datum& datum) {
      const bool needs_y = layer.mark != Chart::Mark::bars && layer.mark != Chart::Mark::shade;
      return std::isnan(datum.x) || (needs_y && std::isnan(datum.y)) ||
             (chart.log_x && datum.x <= 0) || (chart.log_y && datum.y <= 0);
    });
    // One point makes no line.
    const auto elsewhere = [&](const Chart::Datum& datum) {
      return datum.x != layer.data.front().x;
    };
    if (layer.mark == Chart::Mark::line && std::ranges::none_of(layer.data, elsewhere))
      layer.mark = Chart::Mark::points;
  }
  std::erase_if(chart.layers, [](const Chart::Layer& layer) { return layer.data.empty(); });
  chart.title = capitalised(chart.title);
  if (!chart.layers.empty() && story.charts.size() < most_charts)
    story.charts.push_back(std::move(chart));
}

void ReportBuilder::plot_lines(const std::string& title, const View& rows, std::string_view x,
                               std::string_view y, const std::vector<std::string>& more) {
  if (rows.has(y))
    plot({title,
          display.title(x),
          display.title(y),
          {{Chart::Mark::line, rows.line(x, y, by(more))}}});
}

Story tell(const Overview& overview, std::string scenario) {
  static const std::map<std::string_view, void (*)(ReportBuilder&)> by_type{
      {"simulate", tell_simulation},       {"equilibrium", tell_equilibrium},
      {"per_recruit", tell_per_recruit},   {"yield_curve", tell_yield_curve},
      {"compensation", tell_compensation}, {"sensitivity", tell_sensitivity},
      {"calibrate", tell_calibration},     {"compare", tell_comparison},
      {"census_rates", tell_census_rates}, {"energy_budget", tell_energy_budget}};
  Story story{.title = overview.subject().title.empty() ? "Shoal: " + overview.subject().type
                                                        : overview.subject().title,
              .source = std::move(scenario)};
  ReportBuilder report(overview, story);
  if (overview.failed_rows() > 0) {
    report.answer(fmt::format("Failed: {} of the {} rows of the summary.", overview.failed_rows(),
                              overview.full_rows("summary")));
    for (const std::string& failure : overview.first_failures()) report.say(failure);
  }
  if (overview.failed_rows() < overview.full_rows("summary") ||
      overview.tables().tables.size() > 1) {
    if (report.is_sweep()) tell_sweep(report);
    by_type.at(overview.subject().type)(report);
    if (!report["intervals"].empty() || !report["best"].empty()) tell_uncertainty(report);
  }
  if (story.answers == 0) story.answers = 1;
  for (const Table& table : overview.tables().tables) {
    const std::size_t rows = overview.full_rows(table.name());
    Listing listing = report[table.name()].listing(
        fmt::format("{} ({} row{})", capitalised(replace_all(table.name(), "_", " ")),
                    readable(static_cast<double>(rows)), rows == 1 ? "" : "s"),
        table.headers(), most_listed);
    listing.note = fmt::format("{}.csv has {}every digit, in metric units.", table.name(),
                               listing.rows.size() < rows ? "all the rows and " : "");
    story.other_tables.push_back(std::move(listing));
  }
  return story;
}

}  // namespace shoal
