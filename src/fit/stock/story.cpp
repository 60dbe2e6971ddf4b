/// What `shoal fit stock` says and draws.

#include <fmt/format.h>

#include "fit/stock/study.hpp"
#include "support/text.hpp"

namespace shoal::stock {
namespace {

using Mark = Chart::Mark;

constexpr std::array<std::string_view, forecast_methods.size()> method_labels{
    "This fit", "The same, with no density effect", "Mean of the last 3 years", "Last year's sizes",
    "Each year class at recent growth"};
constexpr std::size_t most_ages_drawn = 4;

std::string answer(const Study& study) {
  const Records& records = study.records;
  const std::string strength = fmt::format(
      "At twice the typical density, fish of age {} would weigh {:.0f}% less (95% interval {:.0f}% "
      "to {:.0f}%).",
      records.age_of(records.true_ages() - 1), study.loss.value, study.loss.low, study.loss.high);
  if (study.verdict == FoodLimited::yes)
    return "Yes: this stock grows more slowly when it is crowded, as it would if food were "
           "short. " +
           strength;
  if (study.verdict == FoodLimited::no)
    return "No: over the densities on record, crowding has had little or no effect on this stock's "
           "growth. " +
           strength;
  return "Unclear: these data cannot tell whether growth is food-limited. They allow no effect, "
         "and also one that matters. " +
         strength;
}

std::string skill_in_words(const Study& study) {
  const int until = study.records.year_of(study.fitted_years - 1);
  if (study.skills.empty())
    return fmt::format("No size after {} is left to test a forecast on.", until);
  const Skill& far = study.skills.back();
  const auto against = [&](std::size_t method) {
    const double change = 100 * (far.errors[fitted] / far.errors[method] - 1);
    return std::abs(change) < 0.5 ? std::string("as much error as")
                                  : fmt::format("{:.0f}% {} error than", std::abs(change),
                                                change < 0 ? "less" : "more");
  };
  double covered = 0;
  double weights = 0;
  for (const Skill& skill : study.skills)
    std::tie(covered, weights) =
        std::pair(covered + skill.covered * skill.weights, weights + skill.weights);
  return fmt::format(
      "Fitted up to {} and tested on the later years, its {:g} forecasts of {} years ahead have {} "
      "a mean of the "
      "last three years, and {} the same model with no density effect. Its 90% intervals held "
      "{:.0f}% of those sizes. The forecasts are conditional on the numbers of fish, which are "
      "taken as known for every year.",
      until, far.weights, far.horizon, against(mean_of_3_years), against(no_density_effect),
      100 * covered / weights);
}

std::string span(const Ranged& figure, double scale) {
  const auto shown = [&](double value) {
    return readable(std::stod(fmt::format("{:.3g}", value * scale)));
  };
  return std::isfinite(figure.high)
             ? fmt::format("{} ({} to {})", shown(figure.value), shown(figure.low),
                           shown(figure.high))
             : fmt::format("{} ({} or more)", shown(figure.value), shown(figure.low));
}

void report_yield(const Study& study, Story& story) {
  const Records& records = study.records;
  if (!study.recruits.is_known()) {
    story.findings.push_back(
        fmt::format("MSY was not computed, since {}.", study.recruits.missing().reason));
    return;
  }
  const double highest =
      study.fixed_yield.peak.value_or(study.food_limited_yield.peak.value_or({})).msy_kg.value;
  const bool in_tonnes = highest > 1e4;
  const double scale = in_tonnes ? 1e-3 : 1;
  const std::string unit =
      records.is_index ? "in the index's units" : (in_tonnes ? "t per year" : "kg per year");
  Listing table{"Maximum sustainable yield, with 95% intervals",
                {"Growth", fmt::format("MSY ({})", unit), "F at MSY (per year)"},
                {},
                {false, true, true},
                fmt::format("F is that of the age fished hardest. Selectivity, M and maturity are "
                            "those of the last five years, and are taken as known. Recruits follow "
                            "a fitted Beverton-Holt curve, of steepness {:.2f}. The intervals "
                            "carry the doubt in that curve and in the density effect.",
                            study.recruits->steepness)};
  Chart chart{"Long-run yield",
              "Fishing mortality, F (per year)",
              fmt::format("Yield ({})", unit),
              {{Mark::line}}};
  for (const auto& [name, yield] :
       {std::pair{"Food-limited", &study.food_limited_yield}, {"Fixed", &study.fixed_yield}}) {
    if (yield->peak.is_known()) {
      table.rows.push_back({name, span(yield->peak->msy_kg, scale), span(yield->peak->f_msy, 1)});
    } else {
      story.findings.push_back(fmt::format("With {} growth no MSY was found, since {}.",
                                           lowercase(name), yield->peak.missing().reason));
    }
    for (const auto& [rate, kg] : yield->curve) {
      if (!std::isnan(kg))
        chart.layers[0].data.push_back({rate, kg * scale, name + std::string(" growth")});
    }
  }
  if (!table.rows.empty()) story.key_tables.push_back(std::move(table));
  if (!chart.layers[0].data.empty()) story.charts.push_back(std::move(chart));
}

void warn_of_limits(const Study& study, Story& story) {
  const Records& records = study.records;
  if (study.looks_smoothed)
    story.warnings.emplace_back(
        "the sizes have next to no scatter, so they seem to come from a model and not from "
        "measured fish. The answer is then about that model");
  if (records.is_index)
    story.warnings.emplace_back(
        "the numbers are an index. Its noise is taken for real changes in density, which makes the "
        "effect look weaker than it is");
  if (!study.food_limited_yield.peak.is_known()) return;
  if (!records.has_plus)
    story.warnings.push_back(
        fmt::format("the file has no plus group, so MSY takes every fish to die at age {}. If the "
                    "last row holds older fish, write its age as {}+",
                    records.age_of(records.ages()), records.age_of(records.ages() - 1)));
  double heaviest = 0;
  for (std::size_t year = 0; year < records.years(); ++year) {
    double kg = 0;
    for (std::size_t age = 0; age < records.ages(); ++age)
      kg += records.numbers[year][age] * std::exp(study.true_log_weights[year][age]) / 1000;
    heaviest = std::max(heaviest, kg);
  }
  if (const double times = study.food_limited_yield.peak->biomass_kg / heaviest; times > 1.2)
    story.warnings.push_back(fmt::format(
        "the stock at MSY is {:.2g} times the largest on record, so MSY is an extrapolation",
        times));
}

Chart density_chart(const Study& study) {
  const GrowthHistory& growth = study.growth;
  Chart chart{.title = "Growth against density",
              .x_title = "Density (the stock's appetite, over its typical value)",
              .y_title = "Feeding (% of typical)",
              .layers = {{Mark::band}, {Mark::points}, {Mark::line}},
              .note =
                  "Each point is the feeding that one year's growth implies. The band is the 95% "
                  "interval of the effect.",
              .log_x = true};
  for (std::size_t year = 0; year + 1 < growth.loads.size(); ++year)
    chart.layers[1].data.push_back({growth.loads[year],
                                    100 * growth.feeding_levels[year] / typical_feeding_level,
                                    "years", std::to_string(study.records.year_of(year))});
  const auto [least, most] = std::ranges::minmax(growth.loads);
  for (int step = 0; step <= 30; ++step) {
    const double density = least * std::pow(most / least, step / 30.0);
    const auto feeding = [&](const GrowthHistory& each) {
      return 100 * each.model.laws.feeding_level(density * each.model.typical_load) /
             typical_feeding_level;
    };
    chart.layers[0].data.push_back({.x = density,
                                    .y = feeding(study.growth_ends[0]),
                                    .series = "fitted",
                                    .y2 = feeding(study.growth_ends[1])});
    chart.layers[2].data.push_back({density, feeding(growth), "fitted"});
  }
  return chart;
}

/// The forecasts from the first origin, then from each fifth year after it.
Chart size_chart(const Study& study, std::size_t age) {
  const Records& records = study.records;
  const auto size = [&](double log_weight) {
    return records.from_lengths ? std::cbrt(std::exp(log_weight) / assumed_condition)
                                : std::exp(log_weight);
  };
  Chart chart{
      fmt::format("{} at age {}", records.from_lengths ? "Length" : "Weight", records.age_of(age)),
      "Year",
      records.from_lengths ? "Length (mm)" : "Weight (g)",
      {{Mark::points}, {Mark::line}}};
  for (std::size_t year = 0; year < records.years(); ++year) {
    const double calendar = records.year_of(year);
    if (!std::isnan(records.log_weights[year][age]))
      chart.layers[0].data.push_back({calendar, size(records.log_weights[year][age]), "observed"});
    chart.layers[1].data.push_back(
        {calendar, size(study.growth.log_weights[year][age]), "fitted scenario"});
  }
  for (const Forecast& forecast : study.forecasts.averaged) {
    if (forecast.age != age || (forecast.origin + 1 - study.fitted_years) % longest_forecast != 0)
      continue;
    if (forecast.year == forecast.origin + 1)
      chart.layers.insert(chart.layers.end(), {{Mark::band}, {Mark::dashed}});
    const double reach = reach_of_90_percent * std::sqrt(forecast.variance);
    const double calendar = records.year_of(forecast.year);
    chart.layers.end()[-2].data.push_back({.x = calendar,
                                           .y = size(forecast.mean - reach),
                                           .series = "forecast",
                                           .y2 = size(forecast.mean + reach)});
    chart.layers.back().data.push_back({calendar, size(forecast.mean), "forecast",
                                        fmt::format("from {}", records.year_of(forecast.origin))});
    chart.note = "Forecasts of 1 to 5 years, with their 90% bands, from every fifth origin.";
  }
  return chart;
}

void report_skill(const Study& study, Story& story) {
  if (study.skills.empty()) return;
  Listing table{
      "Forecast error in years that were not fitted",
      {"Method"},
      {},
      {false},
      "The error in ln weight, over that of a mean of the last three years. Under 1 is better."};
  Chart chart{"Forecast skill", "Years ahead", "Error (a 3-year mean is 1)", {{Mark::line}}};
  for (const Skill& skill : study.skills) {
    table.headers.push_back(fmt::format("{} year{}", skill.horizon, skill.horizon > 1 ? "s" : ""));
    table.numeric.push_back(true);
  }
  for (std::size_t method = 0; method < method_labels.size(); ++method) {
    std::vector<std::string>& row = table.rows.emplace_back(1, std::string(method_labels[method]));
    for (const Skill& skill : study.skills) {
      row.push_back(fmt::format("{:.2f}", skill.score(method)));
      if (std::isfinite(skill.score(method)))
        chart.layers[0].data.push_back(
            {static_cast<double>(skill.horizon), skill.score(method), row.front()});
    }
  }
  story.key_tables.push_back(std::move(table));
  story.charts.push_back(std::move(chart));
}

}  // namespace

Story story_of(const Study& study) {
  const Records& records = study.records;
  Story story{.title = fmt::format("Is the growth of {} food-limited?", study.name),
              .findings = {answer(study), skill_in_words(study)},
              .warnings = records.warnings};
  story.charts.push_back(density_chart(study));
  const std::size_t forecast_ages = records.true_ages() - 1;
  const std::size_t drawn = std::min(most_ages_drawn, forecast_ages);
  for (std::size_t each = 0; each < drawn; ++each)
    story.charts.push_back(size_chart(study, 1 + each * (forecast_ages - 1) / (drawn - 1)));
  report_skill(study, story);
  report_yield(study, story);
  warn_of_limits(study, story);
  if (study.verdict == FoodLimited::yes)
    story.findings.emplace_back(
        "This is an association. Anything else that moved with density over these years, such as "
        "temperature, could be part of it.");
  Listing& account = story.key_tables.emplace_back(
      Listing{"What was read",
              {fmt::format("{} to {}, ages {} to {}{}", records.first_year,
                           records.year_of(records.years() - 1), records.first_age,
                           records.age_of(records.ages() - 1), records.has_plus ? "+" : "")},
              {},
              {false}});
  for (const std::string& note : records.notes) account.rows.push_back({note});
  return story;
}

}  // namespace shoal::stock
