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

}  // namespace shoal
