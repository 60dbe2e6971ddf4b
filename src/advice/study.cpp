#include "advice/study.hpp"

#include <fmt/format.h>

#include "data/dates.hpp"
#include "document/marks.hpp"
#include "document/today.hpp"
#include "fit/survey_laws.hpp"
#include "models/mortality/longevity.hpp"
#include "support/sample.hpp"

namespace shoal {
namespace {

/// Past this, Lorenzen's straight line leaves a crowded stock no growth at all.
constexpr double most_crowding = 0.35;
constexpr double oldest_forecast = 35;
/// Growth groups. With more than nine, the engine need not cut its steps at each size limit; under
/// a bag limit it must, and fewer are quicker.
constexpr int usual_groups = 10;
constexpr int groups_under_bag = 7;

double kept_under_bag(const BagLimit& bag, double mean, double dispersion) {
  return outcome_of(bag, mean, 0, dispersion).small_kept;
}

/// The mean and the dispersion, jointly lognormal about the creel's fit.
std::pair<double, double> draw_creel(const Fit& creel, Random random) {
  const Coefficient& mean = *creel.find("mean");
  const Coefficient& dispersion = *creel.find("dispersion");
  const double correlation = std::clamp(
      creel.covariances.at({"dispersion", "mean"}) / (mean.error * dispersion.error + tiny), -1.0,
      1.0);
  const double first = random["mean"].normal();
  const double second = correlation * first +
                        std::sqrt(1 - correlation * correlation) * random["dispersion"].normal();
  const auto drawn = [](const Coefficient& fitted, double score) {
    return fitted.value * std::exp(std::min(1.0, fitted.error / fitted.value) * score);
  };
  return {drawn(mean, first), drawn(dispersion, second)};
}

}  // namespace

double day_of_survey(const Node& date, const Frame& frame) {
  const std::optional<Date> whole =
      date.quantity ? std::nullopt : parse_date(date.text, DateOrder::month_first);
  if (const auto other = parse_date(date.text, DateOrder::day_first);
      whole && other && *other != *whole)
    date.place.refuse("this date could have its day or its month first", "write it as Oct 5");
  return whole ? (whole->day_of_year() - frame.year_start + 365) % 365
               : measures::day.take(date, "the survey's date", frame);
}

bool AdviceStudy::has_totals() const {
  const Scenario& scenario = question.scenario;
  return !is_assumed(scenario, "recruitment.number") ||
         (question.creel &&
          (question.creel->trips || !is_assumed(scenario, "fishery.anglers.trips")));
}

NodePtr AdviceStudy::fitted_comparison() const {
  Node rules = *make_map({{"today", make_map()}});
  for (const Regulation& rule : question.rules) rules.set(rule.name, rule.rules);
  Node whole = *fitted;
  whole.set("experiment", make_map({{"type", make_scalar("compare")},
                                    {"regulations", std::make_shared<Node>(std::move(rules))}}));
  return std::make_shared<Node>(std::move(whole));
}

/// Refuses rules that the survey alone cannot judge.
void AdviceStudy::check_rules() const {
  const Species& today = question.scenario.lake.species.front();
  if (question.rules.empty()) throw InputError("there is no rule to try");
  for (const Regulation& rule : question.rules) {
    if (((*rule.rules)["stocking"] || !today.stocking.empty()) && !has_totals())
      rule.rules->key_place().refuse("stocking can be judged only beside the number of wild fish",
                                     "give a creel with its trips, or recruitment.number");
    const Species regulated =
        read_scenario(rule.laid_over(question.scenario.document, today.name)).lake.species.front();
    const auto is_yearly = [](const auto& action) {
      return action.when.every == 1 && action.when.to_year == Schedule::for_ever;
    };
    if (!regulated.later_fisheries.empty() || !std::ranges::all_of(regulated.stocking, is_yearly) ||
        !std::ranges::all_of(regulated.thinning, is_yearly))
      rule.rules->key_place().refuse("advice is on rules that are the same in every year",
                                     "for others, use `compare`");
  }
}

AdviceStudy::AdviceStudy(AdviceQuestion asked)
    : question(std::move(asked)),
      sample(read_sample(question.data, question.columns, !question.day)) {
  const Scenario& scenario = question.scenario;
  check_advisable(scenario);
  if (!question.day && !sample.day_of_year)
    throw InputError(
        question.data.file_name() +
        ": the survey's date is needed, since fish grow through the year. Give --date, "
        "such as --date 'Oct 5', or a column of dates");
  day =
      question.day ? *question.day : (*sample.day_of_year - scenario.frame.year_start + 365) % 365;
  has_scale = question.creel || (scenario.lake.species.front().fishery.anglers &&
                                 !is_assumed(scenario, "fishery.anglers.trips") &&
                                 !is_assumed(scenario, "recruitment.number"));
  check_rules();
  add_side_fits();
  priors = priors_of(scenario, *question.draws, sample, question.has_dome_gear);
  fit_survey();
  draw_stocks();

  ForecastSettings settings{question.rules, question.years, has_scale};
  forecasts = forecast(stocks, settings);
  if (!draws_crowding && !read_scenario(stocks.front().document).lake.today) return;
  std::vector<DrawnStock> fixed = stocks;
  for (DrawnStock& stock : fixed) stock.document = without_crowding(stock.document);
  settings.years = 0;
  fixed_forecasts = forecast(fixed, settings);
}

void AdviceStudy::add_side_fits() {
  const Scenario& scenario = question.scenario;
  fitted = scenario.document;
  const auto add = [&](const std::string& guess,
                       Fit (*fit_law)(const FitData&, const SurveyColumns&)) {
    if (!is_assumed(scenario, guess)) return;
    SurveyColumns by_length = question.columns;
    by_length.age.clear();
    try {
      Fit law = fit_law(question.data, by_length);
      if (!law.failure.empty()) throw InputError(law.failure);
      const auto& [key, block] = law.document->entries.front();
      const Path path = species_path(scenario, key);
      fitted = with_mark(
          without_stale_marks(fitted, path.set(path.set(fitted, std::make_shared<Node>()), block)),
          path.text(), fitted_key, "the survey");
      side_fits.push_back(std::move(law));
    } catch (const Survey::Lacks&) {  // the species' figures stay
    } catch (const InputError& error) {
      sample.account.warnings.push_back(fmt::format(
          "the species' usual {} is used, since {}",
          guess.starts_with("maturity") ? "maturity" : "weight at length", error.what()));
    }
  };
  add("length_weight.b", fit_weight);
  add("maturity.age", fit_maturity);
}

void AdviceStudy::fit_survey() {
  const Species& species = question.scenario.lake.species.front();
  const auto fit_with = [&](std::size_t draws) {
    model.emplace(sample, species, day, bag_share_, priors.youngest, priors.oldest);
    fit = fit_stock_to_survey(*model, sample, priors, question.exploitation, draws,
                              question.random["fit"]);
  };
  const BagLimit& bag = species.fishery.rules.bag;
  if (question.creel) {
    const Fit& creel = question.creel->fit;
    bag_share_ = kept_under_bag(bag, creel.find("mean")->value, creel.find("dispersion")->value);
  } else if (has_scale && bag.limits_anything()) {
    // How much the bag holds back depends on the stock, so a first fit finds that.
    fit_with(1);
    const DrawnStock best{with_values(fitted, fit.best)};
    const Anglers& anglers = *species.fishery.anglers;
    bag_share_ = kept_under_bag(bag,
                                todays_ledgers({&best, 1}).front().creel.harvested.number /
                                    (anglers.trips * species.fishery.effort),
                                anglers.dispersion);
  }
  fit_with(question.draws->count());
}

NodePtr AdviceStudy::with_values(NodePtr document, const StockValues& values) const {
  for (const Unknown& unknown : priors.unknowns) {
    if (unknown.is_of_scenario())
      document = species_path(question.scenario, unknown.name).set(document, unknown.of(values));
  }
  return document;
}

void AdviceStudy::draw_stocks() {
  const Scenario& scenario = question.scenario;
  const auto path = [&](const char* within) { return species_path(scenario, within); };
  const NodePtr before = fitted;
  fitted = with_values(fitted, fit.best);
  if (is_assumed(scenario, "ages.last")) {
    // As long as M would have the oldest of a large sample live, and no less than the oldest seen.
    const double lifespan =
        std::min(mortality_by_longevity(1) / fit.best.mortality, oldest_forecast);
    fitted = path("ages.last")
                 .set(fitted, std::max({lifespan, 1.0 * static_cast<double>(sample.ages()), 5.0}));
  }
  if (path("spread.model").get(fitted)->text != "groups")
    fitted = path("spread").set(
        fitted, make_map({{"model", make_scalar("groups")},
                          {"cv", path("spread.cv").get(fitted)},
                          {"count", make_number(has_scale ? groups_under_bag : usual_groups)}}));
  fitted = without_stale_marks(before, fitted);
  for (const Unknown& unknown : priors.unknowns) {
    if (unknown.is_of_scenario())
      fitted = with_mark(fitted, path(unknown.name.c_str()).text(), fitted_key, "the survey");
  }

  Scenario base = read_scenario(fitted);
  const bool is_crowding_drawn = question.draws->has(path("growth.crowding").text());
  draws_crowding = !path("growth.crowding").get(fitted) && !is_crowding_drawn;
  const Distribution usual{Distribution::Law::lognormal, usual_crowding, crowding_sd};
  for (std::size_t each = 0; each < fit.draws.size(); ++each) {
    const Random random = question.random["draws"][each];
    std::vector<Label> unused;
    NodePtr document =
        with_values(question.draws->document(base, each, random, unused), fit.draws[each]);
    if (draws_crowding)
      document =
          path("growth.crowding")
              .set(document, usual.draw(random["crowding"], measures::share.to(most_crowding)));
    if (draws_crowding || is_crowding_drawn)
      crowdings.push_back(path("growth.crowding").number(document));
    // Recruits to come are the mean ones, and the fish of the year have most of their deaths ahead.
    std::vector<double> strengths = fit.draws[each].year_classes;
    strengths.front() = unknown;
    const double mean = Sample(strengths).mean();
    for (double& strength : strengths) strength = std::isnan(strength) ? 1 : strength / mean;
    stocks.push_back({std::move(document), std::move(strengths), bag_share_});
  }
  if (!question.creel) return;
  scale_to_creel(stocks, false);
  DrawnStock best{fitted, {}, bag_share_};
  scale_to_creel({&best, 1}, true);
  fitted = without_stale_marks(fitted, best.document);
}

/// Gives each stock the recruits that yield the creel's harvest; or else, if the recruits are
/// known, the trips.
void AdviceStudy::scale_to_creel(std::span<DrawnStock> drawn, bool is_best) const {
  const Scenario& scenario = question.scenario;
  const Fishery& fishery = scenario.lake.species.front().fishery;
  const Fit& creel = question.creel->fit;
  const bool sets_recruits = is_assumed(scenario, "recruitment.number");
  const std::vector<Ledger> ledgers = todays_ledgers(drawn);
  for (std::size_t each = 0; each < drawn.size(); ++each) {
    const auto [mean, dispersion] =
        is_best ? std::pair(creel.find("mean")->value, creel.find("dispersion")->value)
                : draw_creel(creel, question.random["creel"][each]);
    const double per_trip = mean * kept_under_bag(fishery.rules.bag, mean, dispersion);
    const Ledger& ledger = ledgers[each];
    const double harvest = ledger.creel.harvested.number;
    if (!(harvest > 0)) throw InputError("the creel has fish kept, and today's rule lets none be");
    NodePtr& document = drawn[each].document;
    const auto set = [&](const char* path, double value) {
      document = species_path(scenario, path).set(document, value);
    };
    const double trips =
        sets_recruits ? question.creel->trips.value_or(fishery.anglers->trips) : harvest / per_trip;
    set("fishery.anglers.trips", trips / fishery.effort);
    set("fishery.anglers.dispersion", dispersion);
    if (!sets_recruits) continue;
    const double stocked = ledger.hatchery.harvested.number;
    if (stocked > trips * per_trip && is_best)
      throw InputError(
          "today's stocking alone would give more fish than the creel has; stock those that "
          "survive to age 1");
    set("recruitment.number",
        ledger.recruits.number * std::max(0.0, trips * per_trip - stocked) / (harvest - stocked));
  }
}

}  // namespace shoal
