#include "fit/fragment.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "support/text.hpp"

namespace shoal {

std::string fitted_line(std::string_view key, const Coefficient& fitted, const std::string& unit,
                        std::string_view remark) {
  const std::string suffix = unit.empty() ? "" : " " + unit;
  return fmt::format("  {:<26} # fitted; standard error {:.6g}{}{}\n",
                     fmt::format("{}: {:.8g}{}", key, fitted.value, suffix), fitted.error, suffix,
                     remark);
}

Chart plot_fit(Chart chart, const std::vector<Observation>& data, Callback<double(double)> curve) {
  constexpr std::size_t most_points = 4000;
  Chart::Layer points{Chart::Mark::points};
  for (std::size_t each = 0; each < data.size(); each += data.size() / most_points + 1)
    points.data.push_back({data[each].x, data[each].y, "observed"});
  Chart::Layer line{Chart::Mark::line};
  const auto [low, high] = std::ranges::minmax(data, {}, &Observation::x);
  for (int each = 0; each <= 60; ++each) {
    const double x = std::lerp(low.x, high.x, each / 60.0);
    if (!std::isnan(curve(x))) line.data.push_back({x, curve(x), "fitted"});
  }
  chart.layers = {points};
  if (!line.data.empty()) chart.layers.push_back(line);
  return chart;
}

Fit write_fragment(std::string_view what, const Survey& survey, const std::string& yaml,
                   Chart chart, std::string failure) {
  Story story{.title = fmt::format(
                  "{}, fitted to {}", what,
                  excerpt(std::filesystem::path(survey.options().file).filename().string())),
              .findings = survey.account(),
              .warnings = survey.warnings()};
  if (!chart.layers.empty()) story.charts.push_back(std::move(chart));
  story.source = "# " + story.title + "\n";
  for (const std::string& note : story.findings) story.source += "# " + note + "\n";
  for (const std::string& warning : story.warnings) story.source += "# warning: " + warning + "\n";
  story.source += yaml;
  Fit fit{std::move(story), std::move(failure)};
  if (!fit.failure.empty()) lead_with(fit, "No fit: " + fit.failure + ".");
  return fit;
}

void lead_with(Fit& fit, std::string answer) {
  fit.story.findings.insert(fit.story.findings.begin(), std::move(answer));
  fit.story.answers = 1;
}

}  // namespace shoal
