/// `shoal fit feeding`: from size at age to p at age, the food that a population eats, and a
/// scenario whose growth is food-limited.

#include <fmt/format.h>

#include "document/load.hpp"
#include "document/yaml.hpp"
#include "experiments/plan.hpp"
#include "fit/fit.hpp"
#include "models/prey/chemostat.hpp"
#include "output/story/view.hpp"
#include "support/sample.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// mg/m3: the food in the lake as it is. It only sets the scale of the prey.
constexpr double food_today = 1000;

NodePtr changed(NodePtr document, const std::vector<std::string>& settings) {
  for (const std::string& setting : settings)
    document = apply_setting(document, setting, full_schema());
  return document;
}

/// A temperature block, from MEAN,AMPLITUDE or from a file of days.
std::string water_of(const std::string& given) {
  const std::vector<std::string> parts = split(given, ',');
  if (parts.size() == 2 && parse_quantity(trim(parts[0])))
    return fmt::format("{{mean: {}, amplitude: {}, peak: Jul 25}}", parts[0], parts[1]);
  return given.starts_with('{')
             ? given
             : fmt::format("{{daily: {{file: {}}}, repeat: true}}", to_flow(*make_scalar(given)));
}

class FeedingFit {
 public:
  FeedingFit(const FitOptions& options, Fit& fit)
      : options_(options),
        fit_(fit),
        survey_(parse_yaml(fit.story.source, "the survey's scenario")),
        species_(read_scenario(survey_).lake.species.front()),
        ages_(Plan(changed(survey_, {"experiment.type=equilibrium"})).run().at("ages")),
        water_("temperature=" + water_of(options.temperature)),
        energy_keys_(fmt::format(
            "physiology: {}, prey_energy: {}{}", options.physiology, options.prey_energy,
            options.energy_density.empty() ? "" : ", energy_density: " + options.energy_density)) {}

  void write() {
    fit_.story.title = "The food of the fish in " + excerpt(options_.file);
    for (std::size_t each = 0; each < ages_.rows(); ++each) fit_age(each);
    const std::string scenario = food_limited_scenario();
    if (!scenario.empty()) fit_.results.files.push_back({"fitted.yaml", scenario});
    fit_.story.source = scenario;
    tell_of_feeding();
  }

 private:
  Plan budget_of(std::size_t age_class, double weight, double final_weight) const {
    return Plan(changed(
        make_map(), {water_, fmt::format("experiment={{type: energy_budget, {}, weight: {}, "
                                         "final_weight: {}, number: {}, deaths: {}}}",
                                         energy_keys_, weight, final_weight,
                                         ages_.number(age_class, column::number), 1 - survival_)}));
  }

  /// A plus group is taken to grow as its youngest fish do, and to die as the class before it.
  void fit_age(std::size_t each) {
    const double number = ages_.number(each, column::number);
    const double weight = ages_.number(each, column::weight_g);
    if (each + 2 < ages_.rows() || each == 0)
      survival_ = std::min(1.0, ages_.number(each + 1, column::number) / number);
    const GrowthPath<> path = species_.path(each);
    const Plan plan = budget_of(each, path.at(0).weight, path.at(1).weight);
    for (std::size_t at = 0; each == 0 && at < plan.cautions().size(); ++at)
      fit_.story.warnings.push_back(plan.cautions()[at].substr(plan.cautions()[at].find(": ") + 2));
    const Results budget = plan.run();
    if (!failure_in(budget).empty())
      throw InputError(fmt::format("at age {}, {}", species_.age_of(each), failure_in(budget)));
    Table& row = fit_.results["feeding"]
                     .add_row()
                     .set(column::age, species_.age_of(each))
                     .set(column::number, number);
    for (const Column& figure : {column::start_weight_g, column::final_weight_g, column::p,
                                 column::consumption_g, column::population_consumption_g})
      row.set(figure, budget.at("summary").number(0, figure));
    food_kg_ += row.number(each, column::population_consumption_g) / 1000;
    biomass_kg_ += number * weight / 1000;
    levels_.push_back(row.number(each, column::p));
  }

  void tell_of_feeding() {
    const auto [least, most] = std::ranges::minmax(levels_);
    std::vector<std::string>& findings = fit_.story.findings;
    findings.insert(findings.begin(),
                    fmt::format("To grow as they do, these fish eat from {:.2f} to {:.2f} of their "
                                "greatest ration (p). The stock from 1,000 recruits a "
                                "year eats {} kg a year, which is {:.1f} times its weight. "
                                "Spawning is not counted, so adults eat more than this.",
                                least, most, readable(food_kg_), food_kg_ / biomass_kg_));
    fit_.results["summary"]
        .add_row()
        .set(column::consumption_kg, food_kg_)
        .set(column::biomass_kg, biomass_kg_);
    const Display metric;
    const View ages(fit_.results.at("feeding"), metric);
    const std::vector<std::string> headers = ages.table().headers();
    fit_.story.key_tables.push_back(ages.listing("By age", {headers.begin(), headers.end()}, 40));
    fit_.story.charts.insert(fit_.story.charts.begin(),
                             {"Feeding level at age",
                              metric.title(column::age),
                              metric.title(column::p),
                              {{Chart::Mark::line, ages.line(column::age, column::p)}}});
  }

  /// The scenario with this pool, and this multiple of Ivlev's coefficient at each age.
  NodePtr scenario(const ChemostatPrey<>& prey) const {
    std::vector<std::string> reach;
    reach.reserve(reach_.size());
    for (const double each : reach_) reach.push_back(fmt::format("{:.5g}", each));
    return changed(
        survey_,
        {water_, "experiment.type=equilibrium",
         fmt::format("prey={{food: {{law: chemostat, depleted_by: biomass, capacity: {:.6g}, "
                     "depletion: {:.6g}}}}}",
                     prey.capacity, prey.depletion),
         fmt::format("species.fish.growth={{model: wisconsin, {}}}", energy_keys_),
         fmt::format("species.fish.recruitment.weight={:.5g}", ages_.number(0, column::weight_g)),
         fmt::format(
             "species.fish.feeding={{coefficient: {}, juvenile: food, adult: food, by_age: [{}]}}",
             1 / food_today, join(reach))});
  }

  /// The last year of a run that is long enough for constant recruits to fill the lake and settle.
  Results settled(const ChemostatPrey<>& prey, bool is_fished) const {
    const std::size_t years = 20 + 3 * ages_.rows();
    const Results run =
        Plan(changed(scenario(prey),
                     {"experiment.type=simulate", fmt::format("years={}", years),
                      fmt::format("species.fish.fishery.effort={}", is_fished ? 1 : 0)}))
            .run();
    if (!failure_in(run).empty()) throw InputError(std::string(failure_in(run)));
    Results last;
    for (const Table& table : run.tables) {
      for (std::size_t row = 0; row < table.rows(); ++row) {
        if (table.number(row, column::year) == static_cast<double>(years))
          last[table.name()].add_row().copy(table, row);
      }
    }
    return last;
  }

  /// Food falls within each year as the fish grow, so each age's reach is corrected by what the
  /// engine gives. Returns the worst relative error that it found in a weight at age.
  double refine_reach(const Table& simulated) {
    double worst = 0;
    double correction = 1;
    for (std::size_t each = 0; each < reach_.size(); ++each) {
      if (each + 2 < reach_.size()) {
        const double end = simulated.number(each + 1, column::weight_g);
        worst = std::max(worst, std::abs(end / ages_.number(each + 1, column::weight_g) - 1));
        const Results budget = budget_of(each, simulated.number(each, column::weight_g), end).run();
        correction =
            std::log1p(-levels_[each]) / std::log1p(-budget.at("summary").number(0, column::p));
      }
      if (std::isfinite(correction)) reach_[each] *= correction;
    }
    return worst;
  }

  /// Empty, with a warning, if there is none to be had.
  std::string food_limited_scenario() {
    const auto none = [&](std::string_view reason) {
      fit_.story.warnings.push_back(
          fmt::format("there is no food-limited scenario, since {}", reason));
      return "";
    };
    if (!options_.unfished_feeding) {
      fit_.story.findings.emplace_back(
          "For a food-limited scenario, say how well these fish would feed if unfished, as in "
          "--unfished-feeding 98.");
      return "";
    }
    if (std::ranges::max(levels_) >= 1)
      return none("p reaches 1 at some age. Check the temperatures and energy densities");
    if (species_.fishery.catch_rate == 0)
      return none(
          "the survey shows no fishing, so it says nothing of crowding. Give --fishing-rate");
    const double typical = Sample(levels_).mean();
    const double reach = -std::log1p(-typical);
    for (const double level : levels_) reach_.push_back(-std::log1p(-level));
    const double food_unfished =
        -food_today * std::log1p(-typical * *options_.unfished_feeding / 100) / reach;
    const auto biomass = [&](double food, bool is_fished) {
      return settled({food}, is_fished).at("summary").number(0, column::biomass_kg);
    };
    const double kg_today = biomass(food_today, true);
    const double kg_unfished = biomass(food_unfished, false);
    if (kg_unfished * food_unfished <= kg_today * food_today)
      return none(
          "a stock that fed so poorly would be too light to eat the lake down so far. Try an "
          "--unfished-feeding nearer 100");
    // In a chemostat, 1/P is a straight line in the load.
    const double slope = (1 / food_unfished - 1 / food_today) / (kg_unfished - kg_today);
    const double capacity = 1 / (1 / food_today - slope * kg_today);
    const ChemostatPrey<> prey{capacity, slope * capacity * capacity};
    for (int round = 0; round < 4; ++round) refine_reach(settled(prey, true).at("ages"));

    const std::string fitted = to_yaml(*scenario(prey));
    const Results today = settled(prey, true);
    const double share_of_food = settled(prey, false).at("prey").number(0, column::mean_mg_m3) /
                                 today.at("prey").number(0, column::mean_mg_m3);
    fit_.story.findings.push_back(
        fmt::format("Assumed that the unfished stock would feed at {:g}% of today's p; in "
                    "fitted.yaml it is {:.1f}%, and today's weights at age are "
                    "met within {:.1f}%. That assumption alone sets how growth answers to fishing, "
                    "and the survey cannot test it.",
                    *options_.unfished_feeding, -100 * std::expm1(-reach * share_of_food) / typical,
                    100 * refine_reach(today.at("ages"))));
    std::string heading = "# The prey pool and feeding.by_age are fitted.\n";
    for (const std::string& finding : fit_.story.findings)
      heading += fmt::format("# {}\n", finding);
    return heading + fitted;
  }

  const FitOptions& options_;
  Fit& fit_;
  NodePtr survey_;
  Species species_;
  Table ages_;  ///< of the stock at the survey's own growth and mortality
  std::string water_;
  std::string energy_keys_;
  double survival_ = 0;
  std::vector<double> levels_;  ///< p, by age
  std::vector<double> reach_;
  double food_kg_ = 0;
  double biomass_kg_ = 0;
};

}  // namespace

Fit fit_feeding(const FitOptions& options) {
  if (options.physiology.empty() || options.temperature.empty() || options.prey_energy.empty())
    throw InputError(
        "fit feeding needs --physiology, --temperature and --prey-energy, such as --physiology "
        "walleye --temperature 12,10 --prey-energy 4000");
  Fit fit = fit_scenario(options);
  if (fit.failure.empty()) FeedingFit(options, fit).write();
  return fit;
}

}  // namespace shoal
