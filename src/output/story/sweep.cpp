/// The story of `vary`: the summary's figures along the varied keys.

#include <fmt/core.h>

#include <utility>

#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

/// The summary's columns that are worth a plot, for any type that has them.
constexpr std::array<std::string_view, 12> figures{
    "final_weight_g", "p",        "consumption_g", "msy_kg", "resilience", "yield_kg", "harvested",
    "trophy_caught",  "spawners", "spr",           "psd",    "risk_ever"};

/// Values over two keys, each in rising order.
struct Grid {
  std::vector<double> xs;
  std::vector<double> ys;
  std::map<std::pair<double, double>, double> values;

  Grid(const View& rows, const std::string& x, const std::string& y, std::string_view z) {
    for (const std::size_t row : rows.rows())
      values[{rows.table().number(row, x), rows.table().number(row, y)}] =
          rows.table().number(row, z);
    for (const View& group : rows.groups(x)) xs.push_back(group.number(x));
    for (const View& group : rows.groups(y)) ys.push_back(group.number(y));
    std::ranges::sort(xs);
    std::ranges::sort(ys);
  }

  Chart::Datum corner(std::size_t column, std::size_t row) const {
    const auto found = values.find({xs[column], ys[row]});
    return {.x = xs[column], .y = ys[row], .z = found != values.end() ? found->second : unknown};
  }
};

/// Marching squares: the segments along which the grid has this value. One carries the label.
void trace_contour(const Grid& grid, double level, std::vector<Chart::Datum>& segments) {
  const std::size_t first = segments.size();
  for (std::size_t column = 0; column + 1 < grid.xs.size(); ++column) {
    for (std::size_t row = 0; row + 1 < grid.ys.size(); ++row) {
      const std::array corners{grid.corner(column, row), grid.corner(column + 1, row),
                               grid.corner(column + 1, row + 1), grid.corner(column, row + 1)};
      std::vector<std::pair<double, double>> crossings;
      for (std::size_t side = 0; side < 4; ++side) {
        const Chart::Datum& from = corners[side];
        const Chart::Datum& to = corners[(side + 1) % 4];
        const double share = (level - from.z) / (to.z - from.z);
        if ((from.z < level) != (to.z < level) && std::isfinite(share))
          crossings.emplace_back(std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share));
      }
      for (std::size_t each = 0; each + 1 < crossings.size(); each += 2) {
        segments.push_back({.x = crossings[each].first,
                            .y = crossings[each].second,
                            .x2 = crossings[each + 1].first,
                            .y2 = crossings[each + 1].second});
      }
    }
  }
  if (segments.size() > first)
    segments[first + 3 * (segments.size() - first) / 4].label = readable(level);
}

void plot_isopleths(ReportBuilder& report, const std::string& title, const View& rows,
                    const std::string& x, const std::string& y, std::string_view z,
                    const std::string& note) {
  const Grid grid(rows, x, y, z);
  const auto edge = [](const std::vector<double>& centres, std::size_t index) {
    return (centres[index > 0 ? index - 1 : 0] + by_class(centres, index)) / 2;
  };
  Chart::Layer cells{Mark::cells};
  for (std::size_t column = 0; column < grid.xs.size(); ++column) {
    for (std::size_t row = 0; row < grid.ys.size(); ++row) {
      const Chart::Datum centre = grid.corner(column, row);
      if (std::isnan(centre.z)) continue;
      cells.data.push_back({edge(grid.xs, column), edge(grid.ys, row), "",
                            fmt::format("at {}, {}", readable(centre.x), readable(centre.y)),
                            edge(grid.xs, column + 1), edge(grid.ys, row + 1), centre.z});
    }
  }
  if (cells.data.empty()) return;
  const auto [low, high] = std::ranges::minmax(cells.data, {}, &Chart::Datum::z);
  Chart::Layer contours{Mark::contour};
  if (high.z - low.z > 1e-9 * std::abs(high.z)) {
    const double decade = std::pow(10, std::floor(std::log10((high.z - low.z) / 8)));
    const double rough = (high.z - low.z) / 8 / decade;
    const double step = decade * (rough <= 2 ? 2 : (rough <= 5 ? 5 : 10));
    for (int each = 1; (std::floor(low.z / step) + each) * step < high.z; ++each)
      trace_contour(grid, (std::floor(low.z / step) + each) * step, contours.data);
  }
  report.plot({title, axis_title(x), axis_title(y), {cells, contours}, note, axis_title(z)});
}

void plot_figure(ReportBuilder& report, const std::string& prefix, View rows,
                 std::vector<std::string> keys, std::string_view figure, bool first) {
  const std::string title = prefix + label_of(figure);
  const auto is_numeric = [&](const std::string& key) {
    return key != "case" && std::ranges::none_of(rows.rows(), [&](std::size_t row) {
             return std::isnan(rows.table().number(row, key));
           });
  };
  std::ranges::stable_sort(keys, std::greater(), [&](const std::string& key) {
    return is_numeric(key) ? rows.groups(key).size() : 0;
  });
  std::vector<std::string> fixed;
  for (; keys.size() > 2; keys.pop_back()) {
    rows = rows.groups(keys.back(), 1).front();
    fixed.push_back(keys.back());
  }
  const std::string note =
      fixed.empty() ? "" : "At " + rows.describe(rows.rows().front(), fixed) + ".";
  // A line through two values would claim too much.
  if (!is_numeric(keys[0]) || rows.groups(keys[0]).size() < 3) {
    Chart::Layer bars{Mark::bars};
    for (const View& group : rows.groups(keys[0], 30)) {
      for (const View& one : group.groups(keys.back(), 7)) {
        bars.data.push_back(
            {.x = one.number(figure),
             .series = one.describe(one.rows().front(), {keys.begin() + 1, keys.end()}),
             .label = one.describe(one.rows().front(), {keys[0]})});
      }
    }
    return report.plot({title, axis_title(figure), "", {bars}, note});
  }
  if (keys.size() == 2 && is_numeric(keys[1]) && rows.groups(keys[1]).size() >= 4) {
    // Isopleths are drawn with fishing along the bottom.
    if (keys[1].find("catch") != std::string::npos) std::swap(keys[0], keys[1]);
    if (first || figure == "spr" || figure == "trophy_caught")
      plot_isopleths(report, title + " isopleths", rows, keys[0], keys[1], figure, note);
    if (!first) return;
  }
  Chart::Layer lines{Mark::line};
  Chart::Layer ranges{Mark::band};
  const std::string stem(figure == "yield_kg" ? "yield" : figure);
  const std::string unit = figure == "yield_kg" ? "_kg" : "";
  for (const View& group : keys.size() == 2 ? rows.groups(keys[1], 7) : std::vector{rows}) {
    const std::string name = group.describe(group.rows().front(), {keys.begin() + 1, keys.end()});
    std::vector<Chart::Datum> line = group.line(keys[0], figure, {}, name);
    std::vector<Chart::Datum> range = group.where(column::state, "cycle").empty()
                                          ? std::vector<Chart::Datum>{}
                                          : group.band(keys[0], fmt::format("{}_min{}", stem, unit),
                                                       fmt::format("{}_max{}", stem, unit));
    for (auto [from, to] : {std::pair{&line, &lines.data}, {&range, &ranges.data}}) {
      std::ranges::stable_sort(*from, {}, &Chart::Datum::x);
      for (Chart::Datum& datum : *from) to->emplace_back(std::move(datum)).series = name;
    }
  }
  report.plot({title,
               axis_title(keys[0]),
               axis_title(figure),
               {ranges, lines},
               ranges.data.empty() ? note : note + " Shading is the range of a cycle."});
}

}  // namespace

void tell_sweep(ReportBuilder& report) {
  const Overview& overview = report.overview;
  const View summary = report["summary"];

  std::vector<std::string> names;
  for (const Overview::Axis& axis : overview.axes())
    names.push_back(axis.path == "cases"
                        ? fmt::format("{} listed in the scenario", axis.size)
                        : fmt::format("{} values of {}", axis.size, short_path(axis.path)));
  report.say(names.size() == 1
                 ? fmt::format("The cases: {}.", names[0])
                 : fmt::format("{} cases: {}.", readable(static_cast<double>(overview.cases())),
                               join(names, ", by ")));
  if (const View best = overview.best(); !best.empty() && overview.ledger_type() != "yield_curve") {
    report.say(fmt::format(
        "Of these cases, the greatest yield of {}{} is {} kg, at {}.", best.shown(column::species),
        overview.ledger_type() == "simulate" ? " in the last year" : "",
        best.shown(column::yield_kg), best.describe(0, summary.varying(report.by()))));
  }
  if (summary.size() < overview.full_rows("summary"))
    report.say(fmt::format("The report shows an even sample of {} rows of the summary.",
                           readable(static_cast<double>(summary.size()))));
  if (overview.subject().type == "simulate" || overview.subject().type == "equilibrium" ||
      overview.subject().type == "per_recruit") {
    std::vector<std::string> columns{"state", "period"};
    if (overview.failed_rows() > 0) columns.emplace_back("status");
    if (summary.greatest(column::stable_states).number(column::stable_states) > 1)
      columns.emplace_back(column::stable_states);
    for (const char* column : {"yield_kg", "harvested", "released", "trophy_caught", "spawners",
                               "biomass_kg", "spr", "risk_ever"}) {
      // A lake that is empty in every case still shows its zeros.
      if (summary.has(column) || column == std::string_view("biomass_kg"))
        columns.emplace_back(column);
    }
    report.list(summary, "", columns, overview.full_rows("summary") > 45 ? 12 : 45);
  }
  for (const auto& [prefix, rows] : ReportBuilder::by_species(
           summary.where(column::status, "ok").unless(column::state, "unsettled"))) {
    bool first = true;
    const std::vector<std::string> varied = rows.varying(report.by());
    for (const std::string_view figure : figures) {
      if (!rows.has(figure) || varied.empty()) continue;
      plot_figure(report, prefix, rows, varied, figure, std::exchange(first, false));
      if (rows.has(column::msy_kg)) break;
    }
  }
}

}  // namespace shoal
