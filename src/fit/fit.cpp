#include "fit/fit.hpp"

#include <fmt/format.h>

#include <array>
#include <set>
#include <utility>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Fitter = Fit (*)(const FitOptions&);

constexpr std::array<std::pair<std::string_view, Fitter>, 9> laws{
    {{"growth", fit_growth},
     {"weight", fit_weight},
     {"mortality", fit_mortality},
     {"maturity", fit_maturity},
     {"natural-mortality", fit_natural_mortality},
     {"scenario", fit_scenario},
     {"feeding", fit_feeding},
     {"creel", fit_creel},
     {"stock", fit_stock}}};
constexpr std::size_t most_groups = 50;

std::set<std::string> group_names(const FitOptions& options) {
  Csv csv = Csv::read(options.file, options.decimal, options.sheet);
  for (const std::string& condition : options.where) csv.keep_where(condition);
  const std::size_t column = csv.column(options.by);
  std::map<std::string, std::string> spellings;
  for (const Csv::Row& row : csv.rows()) {
    const std::string& cell = row.cells[column];
    if (!Csv::is_missing(cell)) spellings.emplace(lowercase(cell), cell);
  }
  if (spellings.empty() || spellings.size() > most_groups) {
    throw InputError(fmt::format("--by {}: the column has {} different values; it needs 1 to {}",
                                 excerpt(options.by), spellings.size(), most_groups));
  }
  std::set<std::string> names;
  for (const auto& [plain, name] : spellings) names.insert(name);
  return names;
}

/// Adds a group's fit as a YAML document of its own, and draws it with the others.
void add_group(Story& all, const std::string& label, Story group) {
  all.source += fmt::format("--- # {}\n{}", label, group.source);
  for (std::size_t each = 0; each < group.findings.size(); ++each) {
    const std::size_t place = each < group.answers ? all.answers++ : all.findings.size();
    all.findings.insert(all.findings.begin() + static_cast<std::ptrdiff_t>(place),
                        fmt::format("{}: {}", label, group.findings[each]));
  }
  for (const std::string& each : group.warnings)
    all.warnings.push_back(fmt::format("{}: {}", label, each));
  for (Chart& chart : group.charts) {
    auto same = std::ranges::find(all.charts, chart.title, &Chart::title);
    std::vector<Chart::Layer> layers = std::exchange(chart.layers, {});
    if (same == all.charts.end()) same = all.charts.insert(same, chart);
    for (Chart::Layer& layer : layers) {
      for (Chart::Datum& datum : layer.data) datum.series = label;
      same->layers.push_back(std::move(layer));
    }
  }
}

Fit fit_each_group(Fitter fitter, const FitOptions& options) {
  Fit all{{.title = "Fitted by " + excerpt(options.by), .answers = 0}};
  std::vector<std::string> failures;
  for (const std::string& name : group_names(options)) {
    FitOptions own = options;
    own.where.push_back(options.by + "=" + name);
    const std::string label = excerpt(own.where.back());
    try {
      Fit fit = fitter(own);
      if (!fit.failure.empty()) failures.push_back(label + ": " + fit.failure);
      add_group(all.story, label, std::move(fit.story));
    } catch (const InputError& error) {  // a small group must not cost the others their fits
      failures.push_back(label + ": " + error.what());
    }
  }
  all.failure = join(failures, "; ");
  return all;
}

}  // namespace

std::vector<std::string> law_names() {
  std::vector<std::string> names;
  names.reserve(laws.size());
  for (const auto& [name, fitter] : laws) names.emplace_back(name);
  return names;
}

Fit fit_law(const std::string& law, const FitOptions& options) {
  const auto* found = std::ranges::find(laws, law, &std::pair<std::string_view, Fitter>::first);
  if (found == laws.end())
    throw InputError(
        fmt::format("there is no fit of \"{}\"; {}", excerpt(law), suggest(law, law_names())));
  const Fitter fitter = found->second;
  if ((fitter == fit_stock || fitter == fit_feeding) && !options.by.empty())
    throw InputError("--by: stocks are fitted one at a time. Choose one with --where");
  return options.by.empty() ? fitter(options) : fit_each_group(fitter, options);
}

}  // namespace shoal
