#include "fit/fit.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

constexpr std::size_t most_points = 4000;

std::string parameter(std::string_view key, const Coefficient& fitted,
                      const std::string& unit = "") {
  const std::string suffix = unit.empty() ? "" : " " + unit;
  return fmt::format("  {:<26} # fitted; standard error {:.6g}{}\n",
                     fmt::format("{}: {:.8g}{}", key, fitted.value, suffix), fitted.error, suffix);
}

template <class Curve>
Chart plot(Chart chart, const std::vector<Observation>& data, const Curve& curve) {
  Chart::Layer points{Mark::points};
  for (std::size_t each = 0; each < data.size(); each += data.size() / most_points + 1)
    points.data.push_back({data[each].x, data[each].y, "observed"});
  Chart::Layer line{Mark::line};
  const auto [low, high] = std::ranges::minmax(data, {}, &Observation::x);
  for (int each = 0; each <= 60; ++each) {
    const double x = std::lerp(low.x, high.x, each / 60.0);
    if (!std::isnan(curve(x))) line.data.push_back({x, curve(x), "fitted"});
  }
  chart.layers = {points};
  if (!line.data.empty()) chart.layers.push_back(line);
  return chart;
}

Fit tell(std::string_view what, const Survey& survey, std::vector<std::string> notes,
         const std::string& yaml, Chart chart, std::string failure = "") {
  Story story{.title = fmt::format(
                  "{}, fitted to {}", what,
                  excerpt(std::filesystem::path(survey.options().file).filename().string())),
              .charts = {std::move(chart)}};
  story.source = "# " + story.title + "\n";
  for (const std::string& note : notes) story.source += "# " + note + "\n";
  story.source += yaml;
  story.findings = std::move(notes);
  if (!failure.empty()) story.findings.insert(story.findings.begin(), "No fit: " + failure + ".");
  return {std::move(story), std::move(failure)};
}

/// The sum and the count at each x.
std::map<double, std::pair<double, double>> by_x(const std::vector<Observation>& data) {
  std::map<double, std::pair<double, double>> sums;
  for (const auto& [x, y, row] : data) sums[x] = {sums[x].first + y, sums[x].second + 1};
  return sums;
}

std::vector<Observation> ages_in_years(Survey& survey, const Survey::Column& age,
                                       const std::optional<Survey::Column>& other) {
  std::vector<Observation> data = survey.pairs(age, other);
  for (Observation& each : data) each.x *= age.factor;
  double younger = infinity;
  for (const auto& [x, sum] : by_x(data)) {
    if (x > 2 * younger + 10) {
      survey.warn_of(data,
                     fmt::format("the ages jump from {:g} to {:g}, which may be a code for no age",
                                 younger, x),
                     [from = x](const Observation& each) { return each.x >= from; });
      break;
    }
    younger = x;
  }
  return data;
}

}  // namespace

Fit fit_growth(const FitOptions& options) {
  Survey survey(options);
  const Survey::Column age = survey.age();
  const Survey::Column length = survey.length();
  std::vector<Observation> data = ages_in_years(survey, age, length);
  survey.skip(data, "with a length of 0", [](const Observation& each) { return each.y == 0; });
  survey.need(data, 3, "age");
  const std::optional<GrowthCurve> curve = fit_growth_curve(data);
  survey.warn_of(data, "a length is over 5 standard deviations from the curve",
                 [&](const Observation& each) {
                   return curve && std::abs(each.y - curve->at(each.x)) > 5 * curve->residual_sd;
                 });
  std::vector<std::string> notes = survey.account(data.size());
  const double longest = std::ranges::max(data, {}, &Observation::y).y;
  if (longest * length.factor < 60)
    notes.push_back(fmt::format("warning: the longest fish is {:g} {}; is the unit right?", longest,
                                length.unit));

  Chart chart = plot({"Length at age", "Age (years)", "Length (" + length.unit + ")"}, data,
                     [&](double x) { return curve ? curve->at(x) : unknown; });
  if (!curve) {
    std::vector<std::string> means;
    for (const auto& [x, sum] : by_x(data))
      means.push_back(fmt::format("{:g}: {:.4g}", x, sum.first / sum.second));
    notes.push_back(
        fmt::format("mean length by age, in {}: {}", length.unit, excerpt(join(means), 600)));
    return tell(
        "Von Bertalanffy growth", survey, std::move(notes), "", std::move(chart),
        "the data show no asymptote: length does not rise and then level off over these ages. "
        "Sample younger and older fish, or give the mean lengths to growth model table");
  }
  notes.push_back(
      fmt::format("residual standard deviation {:.6g} {}", curve->residual_sd, length.unit));
  if (curve->linf.value > 2 * longest || curve->linf.error > curve->linf.value / 2)
    notes.emplace_back(
        "warning: the data hardly show an asymptote, so linf and k are poorly known");
  const std::string yaml = "growth:\n  model: von_bertalanffy\n" +
                           parameter("linf", curve->linf, length.factor == 1 ? "" : length.unit) +
                           parameter("k", curve->k) + parameter("t0", curve->t0);
  return tell("Von Bertalanffy growth", survey, std::move(notes), yaml, std::move(chart));
}

Fit fit_weight(const FitOptions& options) {
  Survey survey(options);
  const Survey::Column length = survey.length();
  const Survey::Column weight = survey.weight();
  std::vector<Observation> data = survey.pairs(length, weight);
  survey.skip(data, "with a length or weight of 0",
              [](const Observation& each) { return each.x == 0 || each.y == 0; });
  survey.need(data, 2, "length");
  std::vector<Observation> logs(data.size());
  std::ranges::transform(data, logs.begin(), [](const Observation& each) {
    return Observation{std::log10(each.x), std::log10(each.y)};
  });
  const StraightLine line = fit_line(logs);
  const auto curve = [&](double x) {
    return std::pow(10, line.intercept.value) * std::pow(x, line.slope.value);
  };

  survey.warn_of(data, "a weight is over 3 times or under a third of the curve's",
                 [&](const Observation& each) {
                   return std::abs(std::log(each.y / curve(each.x))) > std::log(3);
                 });
  std::vector<std::string> notes = survey.account(data.size());
  notes.push_back(
      fmt::format("residual standard deviation {:.6g} in log10 weight, with no correction for the "
                  "back-transform",
                  line.residual_sd));
  const double typical = curve(300 / length.factor) * weight.factor;
  if (typical < 20 || typical > 3000)
    notes.push_back(fmt::format("warning: a 300 mm fish would weigh {} g; are the units right?",
                                readable(typical)));
  const std::string yaml = "length_weight:\n" + parameter("log10_a", line.intercept) +
                           parameter("b", line.slope) +
                           fmt::format("  units: [{}, {}]\n", length.unit, weight.unit);
  return tell(
      "Weight at length", survey, std::move(notes), yaml,
      plot({"Weight at length", "Length (" + length.unit + ")", "Weight (" + weight.unit + ")"},
           data, curve));
}

Fit fit_mortality(const FitOptions& options) {
  Survey survey(options);
  const Survey::Column age = survey.age();
  const std::optional<Survey::Column> caught = survey.caught();
  std::vector<Observation> rows = ages_in_years(survey, age, caught);
  survey.skip(rows, "with a catch of 0", [](const Observation& each) { return each.y == 0; });
  std::vector<Observation> all;
  for (const auto& [x, sum] : by_x(rows)) all.push_back({x, sum.first});
  survey.need(all, 2, "age");
  const double peak = std::ranges::max(all, {}, &Observation::y).x;
  const std::optional<double> from =
      options.from_age == "peak"
          ? peak
          : parse_number(options.from_age.empty() ? "0" : options.from_age, Decimal::point);
  if (!from)
    throw InputError(
        fmt::format("--from-age {}: give an age, or the word peak", excerpt(options.from_age)));
  survey.skip(rows, fmt::format("younger than {:g}", *from),
              [&](const Observation& each) { return each.x < *from; });
  std::vector<Observation> logs;
  for (const auto& [x, y, row] : all) {
    if (x >= *from) logs.push_back({x, std::log(y)});
  }
  survey.need(logs, 2, "age");
  const StraightLine line = fit_line(logs);
  const double total = -line.slope.value;

  std::vector<std::string> notes = survey.account(rows.size());
  notes.push_back(fmt::format("ages {:g} to {:g}; intercept {:.8g}, standard error {:.6g}",
                              logs.front().x, logs.back().x, line.intercept.value,
                              line.intercept.error));
  if (caught && rows.size() > logs.size())
    notes.emplace_back(
        "warning: several rows have the same age, and their catches were added; --where picks one "
        "stock");
  if (peak > logs.front().x)
    notes.push_back(
        fmt::format("warning: the catch peaks at age {:g}, so younger fish may not be fully "
                    "vulnerable; --from-age peak leaves them out",
                    peak));
  Chart chart = plot(
      {.title = "Catch curve", .x_title = "Age (years)", .y_title = "Catch (fish)", .log_y = true},
      all, [&](double x) {
        return x >= *from && total > 0 ? std::exp(line.intercept.value - total * x) : unknown;
      });
  if (total <= 0)
    return tell("Catch curve", survey, std::move(notes), "", std::move(chart),
                !caught && rows.size() == logs.size()
                    ? "each age has one row, and no column is headed as a count. Name it with "
                      "--catch COLUMN"
                    : "the catch does not fall with age, so it shows no death rate");
  notes.push_back(
      fmt::format("this rate is Z, all deaths together ({:.1f}% a year). In a fished stock, take "
                  "off the fishing rate to get M",
                  100 * conditional(total)));
  return tell("Catch curve", survey, std::move(notes),
              "mortality:\n  model: constant\n" + parameter("rate", {total, line.slope.error}),
              std::move(chart));
}

}  // namespace shoal
