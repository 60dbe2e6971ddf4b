/// `shoal fit growth` and `shoal fit weight`.

#include <fmt/format.h>

#include "fit/age_length_key.hpp"
#include "fit/fragment.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// The point that `--t0` or `--birth-length` makes the curve pass through.
std::optional<Observation> anchor_of(const FitOptions& options) {
  if (options.t0) return Observation{*options.t0, 0};
  if (options.birth_length) return Observation{0, *options.birth_length};
  return std::nullopt;
}

std::string mean_lengths(const std::vector<Observation>& data) {
  std::map<double, std::pair<double, double>> sums;
  for (const Observation& each : data) {
    sums[each.x].first += each.count * each.y;
    sums[each.x].second += each.count;
  }
  std::vector<std::string> means;
  means.reserve(sums.size());
  for (const auto& [age, sum] : sums)
    means.push_back(fmt::format("{:g}: {:.4g}", age, sum.first / sum.second));
  return excerpt(join(means), 600);
}

/// Fish of one age never differ fivefold in length, once they are a year old.
void warn_of_mixed_units(Survey& survey, const std::vector<Observation>& data) {
  std::map<double, double> longest;
  for (const Observation& each : data)
    longest[std::floor(each.x)] = std::max(longest[std::floor(each.x)], each.y);
  survey.warn_of(data,
                 "a fish is under a fifth as long as another of its age, as if units were mixed",
                 [&](const Observation& each) {
                   return each.x >= 1 && 5 * each.y < longest[std::floor(each.x)];
                 });
}

}  // namespace

Fit fit_growth(const FitOptions& options) {
  Survey survey(options, {"--age", "--age-unit", "--length", "--length-unit", "--catch", "--key",
                          "--key-width", "--t0", "--birth-length"});
  const Survey::Column age = survey.age();
  const Survey::Column length = survey.length();
  const std::optional<Survey::Column> counts = survey.counts();
  std::vector<Observation> data = survey.aged_fish(age, length, counts);
  survey.skip(data, "with a length of 0", [](const Observation& each) { return each.y == 0; });
  survey.need(data, anchor_of(options) ? 2 : 3, "age");
  warn_of_mixed_units(survey, data);
  if (weigh_by_key(survey, data, age, length, counts)) scale_to_effective_size(data);
  const std::optional<GrowthCurve> curve = fit_growth_curve(data, anchor_of(options));
  survey.warn_of(data, "a length is over 5 standard deviations from the curve",
                 [&](const Observation& each) {
                   return curve && std::abs(each.y - curve->at(each.x)) > 5 * curve->residual_sd;
                 });

  Chart chart = plot_fit({"Length at age", "Age (years)", "Length (" + length.unit + ")"}, data,
                         [&](double x) { return curve ? curve->at(x) : unknown; });
  if (!curve) {
    survey.note(fmt::format("mean length by age, in {}: {}", length.unit, mean_lengths(data)));
    return write_fragment(
        "Von Bertalanffy growth", survey, "", std::move(chart),
        "the data show no asymptote: length does not rise and then level off over these ages. "
        "Sample younger and older fish, hold --t0 or --birth-length, or give the mean lengths to "
        "growth model table");
  }
  survey.note(
      fmt::format("residual standard deviation {:.6g} {}", curve->residual_sd, length.unit));
  if (curve->linf.value > 2 * std::ranges::max(data, {}, &Observation::y).y ||
      curve->linf.error > curve->linf.value / 2)
    survey.warn("the data hardly show an asymptote, so linf and k are poorly known");
  if (age.is_assumed && curve->k.value < 0.04)
    survey.warn("few fish grow so slowly; if the ages are months or days, give --age-unit");
  const std::string yaml =
      "growth:\n  model: von_bertalanffy\n" +
      fitted_line("linf", curve->linf, length.factor == 1 ? "" : length.unit) +
      fitted_line("k", curve->k) +
      (anchor_of(options) ? fmt::format("  t0: {:<22.8g} # held by {}\n", curve->t0.value,
                                        options.t0 ? "--t0" : "--birth-length")
                          : fitted_line("t0", curve->t0));
  Fit fit = write_fragment("Von Bertalanffy growth", survey, yaml, std::move(chart));
  lead_with(fit, fmt::format("Length tends to {0} {1} (standard error {2} {1}), with k = {3} per "
                             "year ({4}) and t0 = {5} years.",
                             significant(curve->linf.value), length.unit,
                             significant(curve->linf.error, 2), significant(curve->k.value),
                             significant(curve->k.error, 2), significant(curve->t0.value)));
  fit.values = {{"linf", scaled(curve->linf, length.factor)},
                {"k", curve->k},
                {"t0", curve->t0},
                {"oldest", {std::ranges::max(data, {}, &Observation::x).x, unknown}}};
  return fit;
}

Fit fit_weight(const FitOptions& options) {
  Survey survey(options, {"--length", "--length-unit", "--weight", "--weight-unit", "--catch"});
  const Survey::Column length = survey.length();
  const Survey::Column weight = survey.weight();
  std::vector<Observation> data =
      survey.pairs(length, weight, options.caught.empty() ? std::nullopt : survey.counts());
  survey.skip(data, "with a length or weight of 0",
              [](const Observation& each) { return each.x == 0 || each.y == 0; });
  survey.need(data, 2, "length");
  std::vector<Observation> logs(data.size());
  std::ranges::transform(data, logs.begin(), [](const Observation& each) {
    return Observation{std::log10(each.x), std::log10(each.y), each.row, each.count};
  });
  const StraightLine line = fit_line(logs);
  const auto curve = [&](double x) {
    return std::pow(10, line.intercept.value) * std::pow(x, line.slope.value);
  };

  survey.warn_of(data, "a weight is over 3 times or under a third of the curve's",
                 [&](const Observation& each) {
                   return std::abs(std::log(each.y / curve(each.x))) > std::log(3);
                 });
  survey.note(
      fmt::format("residual standard deviation {:.6g} in log10 weight, with no correction for the "
                  "back-transform",
                  line.residual_sd));
  const double typical = curve(300 / length.factor) * weight.factor;
  if (typical < 20 || typical > 3000)
    survey.warn(
        fmt::format("a 300 mm fish would weigh {} g; are the units right?", readable(typical)));
  if (line.slope.value < 2.5 || line.slope.value > 3.7)
    survey.warn(fmt::format("b is {:.3g}, and is near 3 in fish; are units or species mixed?",
                            line.slope.value));
  const std::string yaml = "length_weight:\n" + fitted_line("log10_a", line.intercept) +
                           fitted_line("b", line.slope) +
                           fmt::format("  units: [{}, {}]\n", length.unit, weight.unit);
  Fit fit = write_fragment(
      "Weight at length", survey, yaml,
      plot_fit({"Weight at length", "Length (" + length.unit + ")", "Weight (" + weight.unit + ")"},
               data, curve));
  const double longest = std::ranges::max(data, {}, &Observation::x).x;
  lead_with(fit, fmt::format("Weight goes as length to the power {} (standard error {}). A fish of "
                             "{} {}, the longest here, weighs {} {}.",
                             significant(line.slope.value), significant(line.slope.error, 2),
                             significant(longest), length.unit, significant(curve(longest)),
                             weight.unit));
  fit.values = {{"log10_a", {std::log10(curve(1 / length.factor) * weight.factor), unknown}},
                {"b", line.slope}};
  return fit;
}

}  // namespace shoal
