#include "fit/stock/scenario_text.hpp"

#include <fmt/format.h>

#include "document/yaml.hpp"
#include "support/sample.hpp"
#include "support/text.hpp"

namespace shoal::stock {
namespace {

constexpr std::string_view solver =
    "solver: {step: 36.5 days}  # nothing here changes within the year\n";

std::string yaml_list(const std::vector<double>& values) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const double value : values) texts.push_back(fmt::format("{:.6g}", value));
  return "[" + join(texts) + "]";
}

std::string prey_block(const GrowthHistory& growth) {
  const ChemostatPrey<>& prey = growth.model.laws.prey;
  return fmt::format(
      "prey:\n  food:\n    law: chemostat\n    depleted_by: ration\n"
      "    capacity: {:.8g}  # a scale, chosen to leave 1000 at the typical density\n"
      "    depletion: {:.8g}  # likewise\n"
      "    exponent: {:.8g}  # fitted: the density effect; 0 gives fixed growth\n",
      prey.capacity, prey.depletion, prey.exponent);
}

/// The geometric mean of the first age, over the years.
template <class Log>
double typical_recruit(const Grid& grid, const Log& log) {
  std::vector<double> values;
  for (const std::vector<double>& year : grid) values.push_back(log(year.front()));
  return std::exp(Sample(values).mean());
}

std::string recruitment_block(const Records& records, const GrowthHistory& growth,
                              const BevertonHoltRecruitment* curve) {
  const std::string weight =
      fmt::format("      weight: {:.6g} g  # the history's mean\n",
                  typical_recruit(growth.log_weights, [](double each) { return each; }));
  if (curve == nullptr) {
    return fmt::format(
        "    recruitment:\n      model: constant\n      number: {:.6g}  # the history's median; "
        "fishing does not lower it\n{}",
        typical_recruit(records.numbers, [](double each) { return std::log(each); }), weight);
  }
  return fmt::format(
      "    recruitment:\n      model: beverton_holt\n      alpha: {:.8g}  # fitted\n      beta: "
      "{:.8g}  # fitted\n"
      "      eggs_per_gram: 1  # with the next, this makes the eggs the grams of spawners\n      "
      "female_share: 1\n{}",
      curve->alpha, curve->beta, weight);
}

std::string species_block(const Records& records, const GrowthHistory& growth,
                          const BevertonHoltRecruitment* curve) {
  const GrowthLaws& laws = growth.model.laws;
  const bool has_young = records.first_age == 0;
  std::string text =
      fmt::format("species:\n  stock:\n    ages: {{first: {}, last: {}, plus: {}}}\n",
                  records.first_age, records.age_of(records.ages() - 1), records.has_plus);
  if (records.from_lengths)
    text += fmt::format("    length_weight: {{a: {}, b: 3}}  # assumed\n", assumed_condition);
  text += fmt::format(
      "    growth:\n      model: ursin\n      anabolism: {:.8g}  # fitted\n      "
      "anabolic_exponent: {:.10g}  # assumed\n"
      "      catabolism: {:.8g}  # fitted\n      catabolic_exponent: 1  # assumed\n"
      "    feeding:\n      coefficient: {:.8g}  # assumed: a feeding level of {} at the typical "
      "density\n{}      juvenile: food\n{}",
      laws.growth.ration, laws.growth.anabolic_exponent, laws.growth.catabolism,
      laws.feeding.coefficient, typical_feeding_level,
      has_young ? "      young_of_year: food\n" : "",
      records.mature.empty() ? "" : "      adult: food\n");
  text += recruitment_block(records, growth, curve);
  text += records.has_rates ? "    # The means of the last five years\n"
                            : "    # The file does not give F and M, so this is all deaths, Z, "
                              "from the fall of numbers with age\n";
  text += fmt::format("    mortality: {{model: by_age, rates: {}}}\n",
                      yaml_list(recent_mean(records.mortality)));
  if (!records.mature.empty()) {
    std::vector<double> mature = recent_mean(records.mature);
    if (has_young) mature.front() = 0;
    text += fmt::format("    maturity: {{model: by_age, shares: {}}}\n", yaml_list(mature));
  }
  std::vector<double> fishing = recent_mean(records.fishing);
  if (const double highest = std::ranges::max(fishing); highest > 0) {
    for (double& rate : fishing) rate /= highest;
    text += fmt::format(
        "    fishery:\n      catch_rate: {:.6g}  # F at the age that is fished hardest\n      "
        "vulnerable: {{by_age: {}}}\n",
        highest, yaml_list(fishing));
  }
  return text;
}

std::string history_block(const Records& records, const GrowthHistory& growth) {
  std::string text =
      "    history:  # the numbers and rates are the file's; the weights are fitted\n      use: "
      "[numbers, weights, F, M]\n      rows:\n";
  for (std::size_t year = 0; year < records.years(); ++year) {
    for (std::size_t age = 0; age < records.ages(); ++age) {
      text +=
          fmt::format("        - {{year: {}, age: {}, number: {:.7g}, F: {:.6g}, M: {:.6g}{}}}\n",
                      records.year_of(year), records.age_of(age), records.numbers[year][age],
                      records.fishing[year][age], records.mortality[year][age],
                      year == 0 || age == 0
                          ? fmt::format(", weight: {:.7g}", std::exp(growth.log_weights[year][age]))
                          : "");
    }
  }
  return text;
}

}  // namespace

std::string fitted_scenario(const Records& records, const GrowthHistory& growth,
                            const Figure<StockRecruit>& recruits, const std::string& name) {
  std::string text = fmt::format(
      "# Written by `shoal fit stock`, from all the years. Raise `years` to run on past the "
      "history.\n{}"
      "title: {}\nfirst_year: {}\nyears: {}\n{}\n{}    history:  # fitted: good and bad years\n",
      records.is_index
          ? "# The numbers are an index, so every number, biomass and yield is in its units.\n"
          : "",
      to_flow(*make_scalar("The fitted history of " + name)), records.first_year, records.years(),
      solver, prey_block(growth));
  for (std::size_t year = 0; year < records.years(); ++year)
    text += fmt::format("      - {{year: {}, factor: {:.7g}}}\n", records.year_of(year),
                        std::exp(growth.anomalies[year]));
  return text + "\n" +
         species_block(records, growth, recruits.is_known() ? &recruits->curve : nullptr) +
         history_block(records, growth);
}

std::string lasting_scenario(const Records& records, const GrowthHistory& growth,
                             const BevertonHoltRecruitment& curve) {
  std::vector<double> weights = growth.log_weights.back();
  for (double& weight : weights) weight = std::exp(weight);
  return fmt::format("{}{}{}    start: {{numbers: {}, weights: {}, fished: false}}\n", solver,
                     prey_block(growth), species_block(records, growth, &curve),
                     yaml_list(records.numbers.back()), yaml_list(weights));
}

}  // namespace shoal::stock
