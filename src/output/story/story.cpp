#include "output/story/story.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t most_charts = 48;
constexpr std::size_t most_listed = 60;

void tell_census_rates(Teller& teller) {
  teller.say("Instantaneous and conditional death rates, for the time between the two censuses:");
  teller.list(teller["summary"], "",
              {"name", "total_rate", "fishing_rate", "mortality_rate", "annual_total",
               "annual_fishing", "annual_mortality"});
  Chart::Layer bars{Chart::Mark::bars};
  const Table& summary = teller.overview["summary"];
  for (std::size_t row = 0; row < std::min(summary.rows(), most_listed); ++row) {
    for (const auto& [column, cause] :
         {std::pair{"fishing_rate", "fishing"}, {"mortality_rate", "natural"}}) {
      bars.data.push_back({.x = summary.number(row, column),
                           .series = cause,
                           .label = std::string(summary.text(row, column::name))});
    }
  }
  teller.plot({"Death rates", "Instantaneous rate (per interval)", "", {bars}});
}

}  // namespace

std::vector<std::string> Teller::cases() const {
  std::vector<std::string> columns;
  for (const Overview::Axis& axis : overview.axes()) {
    columns.push_back(axis.path != "cases"
                          ? axis.path
                          : (overview["summary"].find("case_name") ? "case_name" : "case"));
  }
  return columns;
}

std::vector<std::string> Teller::by(const std::vector<std::string>& more) const {
  std::vector<std::string> columns = cases();
  columns.emplace_back("regulation");
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

std::vector<std::pair<std::string, View>> Teller::by_species(const View& rows) {
  const std::vector<View> groups = rows.groups(column::species);
  std::vector<std::pair<std::string, View>> named;
  named.reserve(groups.size());
  for (const View& group : groups)
    named.emplace_back(groups.size() > 1 ? group.shown(column::species) + ": " : "", group);
  return named;
}

void Teller::list(const View& rows, const std::string& title,
                  const std::vector<std::string>& columns, std::size_t most_rows) {
  std::vector<std::string> all = rows.varying(by({"species"}));
  for (const std::string& column : columns) {
    if (std::ranges::find(all, column) == all.end()) all.push_back(column);
  }
  if (!rows.empty()) story.key_tables.push_back(rows.listing(title, all, most_rows));
}

void Teller::plot(Chart chart) {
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
  if (!chart.layers.empty() && story.charts.size() < most_charts)
    story.charts.push_back(std::move(chart));
}

void Teller::plot_lines(const std::string& title, const View& rows, std::string_view x,
                        std::string_view y, const std::vector<std::string>& more) {
  if (rows.has(y))
    plot({title, axis_title(x), axis_title(y), {{Chart::Mark::line, rows.line(x, y, by(more))}}});
}

Story tell(const Overview& overview, std::string scenario) {
  static const std::map<std::string_view, void (*)(Teller&)> tellers{
      {"simulate", tell_simulation},       {"equilibrium", tell_equilibrium},
      {"per_recruit", tell_per_recruit},   {"yield_curve", tell_yield_curve},
      {"compensation", tell_compensation}, {"sensitivity", tell_sensitivity},
      {"calibrate", tell_calibration},     {"compare", tell_comparison},
      {"census_rates", tell_census_rates}};
  Story story{.title = overview.title().empty() ? "Shoal: " + overview.type() : overview.title(),
              .source = std::move(scenario)};
  Teller teller(overview, story);
  if (overview.failed_rows() > 0) {
    teller.say(fmt::format("Failed: {} of the {} rows of the summary.", overview.failed_rows(),
                           overview.full_rows("summary")));
    for (const std::string& failure : overview.first_failures()) teller.say(failure);
  }
  if (overview.failed_rows() < overview.full_rows("summary") ||
      overview.tables().tables.size() > 1) {
    if (teller.is_sweep()) tell_sweep(teller);
    tellers.at(overview.type())(teller);
  }
  for (const Table& table : overview.tables().tables) {
    const std::size_t rows = overview.full_rows(table.name());
    Listing listing =
        View(table).listing(fmt::format("{}.csv ({} row{})", table.name(),
                                        readable(static_cast<double>(rows)), rows == 1 ? "" : "s"),
                            table.headers(), most_listed);
    if (listing.rows.size() < rows)
      listing.note =
          fmt::format("{} rows are shown. All are in {}.csv.", listing.rows.size(), table.name());
    story.other_tables.push_back(std::move(listing));
  }
  return story;
}

}  // namespace shoal
