/// The stories of sensitivity and of calibration.

#include <fmt/core.h>

#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

struct Index {
  std::string column;
  std::string name;
};

/// Targets that differ only in the last filter of their formula are one series, along that filter.
void plot_series(ReportBuilder& report, const View& residuals) {
  std::map<std::string, Chart> charts;
  const Table& table = residuals.table();
  for (const std::size_t row : residuals.rows()) {
    const std::string quantity = residuals.shown(row, column::quantity);
    const std::size_t open = quantity.rfind('[');
    const std::size_t equals = quantity.rfind('=');
    if (open == std::string::npos || equals == std::string::npos || equals < open ||
        !quantity.ends_with(']'))
      continue;
    const std::string along = quantity.substr(open + 1, equals - open - 1);
    const std::string stem = quantity.substr(0, open);
    const std::string scenario = residuals.shown(row, column::scenario);
    const std::string column = stem.substr(stem.find('.') + 1, stem.find('[') - stem.find('.') - 1);
    const std::string title = scenario.empty() ? stem : fmt::format("{}: {}", scenario, stem);
    Chart& chart =
        charts
            .try_emplace(
                title + along,
                Chart{title, axis_title(along), axis_title(column), {{Mark::line}, {Mark::points}}})
            .first->second;
    const double x = std::strtod(&quantity[equals + 1], nullptr);
    chart.layers[0].data.push_back({x, table.number(row, column::fitted), "fitted"});
    chart.layers[1].data.push_back({x, table.number(row, column::target), "observed"});
  }
  for (auto& [key, chart] : charts) {
    if (chart.layers[0].data.size() >= 3) report.plot(std::move(chart));
  }
}

}  // namespace

void tell_sensitivity(ReportBuilder& report) {
  const View all = report["sensitivity"];
  const Table& table = all.table();
  std::vector<Index> indices{{"elasticity", "Elasticity (% change for a 1% change)"}};
  const std::string& method = report.overview.subject().method;
  if (method == "morris")
    indices = {{"mu_star", "Mean size of effect over the range, μ* (the output's unit)"}};
  if (method == "sobol") indices = {{"total", "total"}, {"first_order", "first order"}};
  const auto size = [&](std::size_t row) {
    return std::fmax(std::abs(table.number(row, indices[0].column)), 0);
  };
  const bool one_species = std::ranges::all_of(all.rows(), [&](std::size_t row) {
    const std::string path = all.shown(row, column::parameter);
    return !path.starts_with("species.") ||
           all.shown(column::parameter).starts_with(path.substr(0, path.find('.', 8) + 1));
  });
  const auto name = [&](std::size_t row) {
    return one_species ? short_path(all.shown(row, column::parameter))
                       : all.shown(row, column::parameter);
  };

  for (const View& row : report["summary"].where(column::status, "ok").groups(column::message, 6)) {
    if (!row.shown(column::message).empty()) report.say(row.shown(column::message) + ".");
  }
  for (const View& one_case : all.groups(column::case_number)) {
    for (const View& output : one_case.groups(column::output)) {
      std::vector<std::size_t> rows = output.rows();
      std::ranges::stable_sort(rows, std::greater(), size);
      const std::string which =
          report.is_sweep() ? " in case " + output.shown(column::case_number) : "";
      const auto without_value = std::ranges::count_if(
          rows, [&](std::size_t row) { return std::isnan(table.number(row, indices[0].column)); });
      std::string finding = without_value == std::ssize(rows)
                                ? "has no value, or is 0, so its sensitivity is not known"
                                : "does not change";
      if (size(rows[0]) > 0)
        finding = fmt::format("depends most on {} ({} {})", name(rows[0]), indices[0].column,
                              all.shown(rows[0], indices[0].column));
      if (without_value > 0 && without_value < std::ssize(rows))
        finding += fmt::format(", leaving aside {} of the parameters, whose effects are not known",
                               without_value);
      report.say(fmt::format("{}{} {}.", output.shown(column::output), which, finding));
      Chart::Layer bars{Mark::bars};
      for (const std::size_t row : rows) {
        for (const Index& index : indices) {
          bars.data.push_back({.x = table.number(row, index.column),
                               .y = table.number(row, index.column + "_low"),
                               .series = index.name,
                               .label = name(row),
                               .y2 = table.number(row, index.column + "_high")});
        }
      }
      report.plot({"Sensitivity of " + output.shown(column::output) + which,
                   indices.size() > 1 ? "Share of the variance (0 to 1)" : indices[0].name,
                   "",
                   {bars},
                   method == "elasticity" ? "" : "Whiskers are 95% confidence intervals."});
    }
  }
  report.list(all, "",
              {"output", "parameter", "value", "elasticity", "mu_star", "mu_star_low",
               "mu_star_high", "sigma", "first_order", "total", "total_low", "total_high"},
              40);
}

void tell_calibration(ReportBuilder& report) {
  const View summary = report["summary"];
  if (report.is_sweep())
    return report.list(summary, "", {"misfit", "targets", "targets_missed", "message"});
  report.say(fmt::format("{:g} of {} targets are met within their tolerance. The misfit is {}.",
                         summary.number(column::targets) - summary.number(column::targets_missed),
                         summary.shown(column::targets), summary.shown(column::misfit)));
  if (summary.shown(column::status) == "ok" && !summary.shown(column::message).empty())
    report.say("Parameters " + summary.shown(column::message) + ".");
  const View residuals = report["residuals"];
  report.list(report["parameters"], "Fitted parameters",
              {"parameter", "value", "from", "to", "on_bound", "pinned_down"}, 100);
  report.list(residuals, "Targets", {"scenario", "quantity", "target", "fitted", "residual"}, 50);

  Chart::Layer points{Mark::points};
  Chart::Layer misses{Mark::bars};
  Chart::Layer equality{Mark::dashed};
  const Table& table = residuals.table();
  for (const std::size_t row : residuals.rows()) {
    const std::string label(trim(residuals.shown(row, column::scenario) + " " +
                                 residuals.shown(row, column::quantity)));
    points.data.push_back(
        {table.number(row, column::target), table.number(row, column::fitted), "targets", label});
    if (misses.data.size() < 50)
      misses.data.push_back({.x = table.number(row, column::residual), .label = label});
  }
  if (points.data.empty()) return;
  const auto [low, high] = std::ranges::minmax(points.data, {}, &Chart::Datum::x);
  equality.data = {{low.x, low.x, "perfect fit"}, {high.x, high.x, "perfect fit"}};
  const bool is_wide = low.x > 0 && high.x > 100 * low.x;
  report.plot({.title = "Fitted against observed",
               .x_title = "Target (in its own unit)",
               .y_title = "Fitted (in the same unit)",
               .layers = {points, equality},
               .log_x = is_wide,
               .log_y = is_wide});
  plot_series(report, residuals);
  report.plot({"Residuals", "Miss (tolerances)", "", {misses}});
}

}  // namespace shoal
