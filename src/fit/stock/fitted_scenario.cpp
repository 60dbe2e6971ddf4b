#include "fit/stock/fitted_scenario.hpp"

#include <fmt/format.h>

#include "support/sample.hpp"

namespace shoal::stock {
namespace {

using Entries = std::vector<Node::Entry>;

NodePtr marked(double value, std::string comment) {
  return with_comment(make_rounded(value, 8), std::move(comment));
}

NodePtr solver_block() {
  return with_comment(make_map({{"step", make_scalar("36.5 days")}}),
                      "nothing here changes within the year");
}

Entries pool_keys(const GrowthHistory& growth) {
  const ChemostatPrey<>& prey = growth.model.laws.prey;
  return {
      {"law", make_scalar("chemostat")},
      {"depleted_by", make_scalar("ration")},
      {"capacity", marked(prey.capacity, "a scale, chosen to leave 1000 at the typical density")},
      {"depletion", marked(prey.depletion, "likewise")},
      {"exponent", marked(prey.exponent, "fitted: the density effect; 0 gives fixed growth")}};
}

/// The geometric mean of the first age, over the years.
template <class Log>
double typical_recruit(const Grid& grid, const Log& log) {
  std::vector<double> values;
  for (const std::vector<double>& year : grid) values.push_back(log(year.front()));
  return std::exp(Sample(values).mean());
}

NodePtr recruitment_block(const Records& records, const GrowthHistory& growth,
                          const BevertonHoltRecruitment* curve) {
  const NodePtr weight = with_comment(
      make_rounded(typical_recruit(growth.log_weights, [](double each) { return each; }), 6, "g"),
      "the history's mean");
  if (curve == nullptr) {
    const double number =
        typical_recruit(records.numbers, [](double each) { return std::log(each); });
    return make_map({{"model", make_scalar("constant")},
                     {"number", with_comment(make_rounded(number, 6),
                                             "the history's median; fishing does not lower it")},
                     {"weight", weight}});
  }
  return make_map(
      {{"model", make_scalar("beverton_holt")},
       {"alpha", marked(curve->alpha, "fitted")},
       {"beta", marked(curve->beta, "fitted")},
       {"eggs_per_gram", marked(1, "with the next, this makes the eggs the grams of spawners")},
       {"female_share", make_number(1)},
       {"weight", weight}});
}

NodePtr feeding_block(const Records& records, const GrowthLaws& laws) {
  const NodePtr food = make_scalar("food");
  Entries keys{
      {"coefficient", marked(laws.feeding.coefficient,
                             fmt::format("assumed: a feeding level of {} at the typical density",
                                         typical_feeding_level))}};
  if (records.first_age == 0) keys.push_back({"young_of_year", food});
  keys.push_back({"juvenile", food});
  if (!records.mature.empty()) keys.push_back({"adult", food});
  return make_map(std::move(keys));
}

Entries species_keys(const Records& records, const GrowthHistory& growth,
                     const BevertonHoltRecruitment* curve) {
  const GrowthLaws& laws = growth.model.laws;
  Entries keys{{"ages", make_map({{"first", make_number(records.first_age)},
                                  {"last", make_number(records.age_of(records.ages() - 1))},
                                  {"plus", make_scalar(records.has_plus ? "true" : "false")}})}};
  if (records.from_lengths)
    keys.push_back({"length_weight", with_comment(make_map({{"a", make_number(assumed_condition)},
                                                            {"b", make_number(3)}}),
                                                  "assumed")});
  keys.push_back(
      {"growth",
       make_map({{"model", make_scalar("ursin")},
                 {"anabolism", marked(laws.growth.ration, "fitted")},
                 {"anabolic_exponent",
                  with_comment(make_rounded(laws.growth.anabolic_exponent, 10), "assumed")},
                 {"catabolism", marked(laws.growth.catabolism, "fitted")},
                 {"catabolic_exponent", marked(1, "assumed")}})});
  keys.push_back({"feeding", feeding_block(records, laws)});
  keys.push_back({"recruitment", recruitment_block(records, growth, curve)});
  keys.push_back(
      {"mortality",
       with_heading(make_map({{"model", make_scalar("by_age")},
                              {"rates", make_rounded(recent_mean(records.mortality), 6)}}),
                    {records.has_rates ? "The means of the last five years"
                                       : "The file does not give F and M, so this is all deaths, "
                                         "Z, from the fall of numbers with age"})});
  if (!records.mature.empty()) {
    std::vector<double> mature = recent_mean(records.mature);
    if (records.first_age == 0) mature.front() = 0;
    keys.push_back({"maturity", make_map({{"model", make_scalar("by_age")},
                                          {"shares", make_rounded(mature, 6)}})});
  }
  std::vector<double> fishing = recent_mean(records.fishing);
  if (const double highest = std::ranges::max(fishing); highest > 0) {
    for (double& rate : fishing) rate /= highest;
    keys.push_back(
        {"fishery", make_map({{"catch_rate", with_comment(make_rounded(highest, 6),
                                                          "F at the age that is fished hardest")},
                              {"vulnerable", make_map({{"by_age", make_rounded(fishing, 6)}})}})});
  }
  return keys;
}

NodePtr history_block(const Records& records, const GrowthHistory& growth) {
  std::vector<NodePtr> rows;
  for (std::size_t year = 0; year < records.years(); ++year) {
    for (std::size_t age = 0; age < records.ages(); ++age) {
      Entries row{{"year", make_number(records.year_of(year))},
                  {"age", make_number(records.age_of(age))},
                  {"number", make_rounded(records.numbers[year][age], 7)},
                  {"F", make_rounded(records.fishing[year][age], 6)},
                  {"M", make_rounded(records.mortality[year][age], 6)}};
      if (year == 0 || age == 0)
        row.push_back({"weight", make_rounded(std::exp(growth.log_weights[year][age]), 7)});
      rows.push_back(make_map(std::move(row)));
    }
  }
  const NodePtr used = make_list(
      {make_scalar("numbers"), make_scalar("weights"), make_scalar("F"), make_scalar("M")});
  return with_comment(make_map({{"use", used}, {"rows", make_list(rows)}}),
                      "the numbers and rates are the file's; the weights are fitted");
}

NodePtr lake_of(Entries top, Entries pool, Entries species) {
  top.insert(top.end(), {{"solver", solver_block()},
                         {"prey", make_map({{"food", make_map(std::move(pool))}})},
                         {"species", make_map({{"stock", make_map(std::move(species))}})}});
  return make_map(std::move(top));
}

}  // namespace

NodePtr fitted_scenario(const Records& records, const GrowthHistory& growth,
                        const Figure<StockRecruit>& recruits, const std::string& name) {
  std::vector<NodePtr> years;
  for (std::size_t year = 0; year < records.years(); ++year)
    years.push_back(make_map({{"year", make_number(records.year_of(year))},
                              {"factor", make_rounded(std::exp(growth.anomalies[year]), 7)}}));
  Entries pool = pool_keys(growth);
  pool.push_back({"history", with_comment(make_list(years), "fitted: good and bad years")});
  Entries species = species_keys(records, growth, recruits.is_known() ? &recruits->curve : nullptr);
  species.push_back({"history", history_block(records, growth)});
  std::vector<std::string> heading{
      "Written by `shoal fit stock`, from all the years. Raise `years` to run on past the "
      "history."};
  if (records.is_index)
    heading.emplace_back(
        "The numbers are an index, so every number, biomass and yield is in its units.");
  return with_heading(lake_of({{"title", make_scalar("The fitted history of " + name)},
                               {"first_year", make_number(records.first_year)},
                               {"years", make_number(static_cast<double>(records.years()))}},
                              std::move(pool), std::move(species)),
                      std::move(heading));
}

NodePtr lasting_scenario(const Records& records, const GrowthHistory& growth,
                         const BevertonHoltRecruitment& curve) {
  std::vector<double> weights = growth.log_weights.back();
  for (double& weight : weights) weight = std::exp(weight);
  Entries species = species_keys(records, growth, &curve);
  species.push_back({"start", make_map({{"numbers", make_rounded(records.numbers.back(), 6)},
                                        {"weights", make_rounded(weights, 6)},
                                        {"fished", make_scalar("false")}})});
  return lake_of({}, pool_keys(growth), std::move(species));
}

}  // namespace shoal::stock
