/// `shoal fit stock`, from its flags to its findings.

#include "fit/stock/study.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "fit/fit.hpp"
#include "fit/stock/scenario_text.hpp"
#include "support/sample.hpp"
#include "support/text.hpp"

namespace shoal {
namespace stock {
namespace {

/// Percent of weight. A loss under this is no effect, however sure.
constexpr double least_loss = 1;
/// No mean weight of real fish is measured better than this.
constexpr double least_real_error = 0.002;

FoodLimited verdict_of(const Ranged& loss) {
  if (loss.low > 0 && loss.value >= least_loss) return FoodLimited::yes;
  return loss.high < slight_loss ? FoodLimited::no : FoodLimited::unclear;
}

/// How many years are fitted before the first forecast.
std::size_t years_to_fit(const Records& records, const FitOptions& options) {
  if (!options.until)
    return static_cast<std::size_t>(std::lround(2.0 * static_cast<double>(records.years()) / 3));
  const int last = records.year_of(records.years() - 1);
  if (*options.until < records.first_year || *options.until > last)
    throw InputError(fmt::format("--until {}: the years of {} are {} to {}", *options.until,
                                 options.file, records.first_year, last));
  return *options.until - records.first_year + 1;
}

Records read_records(const FitOptions& options) {
  Csv csv = Csv::read(options.file, options.decimal, options.sheet);
  for (const std::string& condition : options.where) csv.keep_where(condition);
  return records_of(
      read_stock_table(csv, {options.age, options.number, options.weight, options.length,
                             options.mature, options.weight_unit, options.length_unit}),
      options.file);
}

}  // namespace

Study study_of(Records records, std::size_t fitted_years, std::string name) {
  Study study{.name = std::move(name), .records = std::move(records), .fitted_years = fitted_years};
  const Records& own = study.records;
  const StateSpaceFit early(own, fitted_years);
  study.forecasts = early.forecasts();
  study.skills = skill_of(own, study.forecasts);

  const StateSpaceFit whole(own, own.years(), &early);
  const ModelSpace& space = whole.space();
  const Model best = space.model(whole.with_effect());
  study.true_log_weights = smoothed_weights(own, best, space.typical_log_weights());
  study.looks_smoothed = Sample(best.error_spreads).quantile(0.5) < least_real_error &&
                         best.growth_spread < least_real_error;
  const auto history_at = [&](const Point& point) {
    return growth_history(own, space, point, study.true_log_weights);
  };
  const ProfileInterval interval = whole.effect_interval();
  study.growth = history_at(whole.with_effect());
  study.growth_ends = {history_at(interval.low.point), history_at(interval.high.point)};
  const auto ranged = [&](const auto& figure) {
    return Ranged{figure(study.growth.model), figure(study.growth_ends[0].model),
                  figure(study.growth_ends[1].model)};
  };
  study.effect = ranged([](const Model& model) { return model.effect; });
  study.loss = ranged([&](const Model& model) { return loss_at_double_density(own, model); });
  study.verdict = verdict_of(study.loss);

  study.recruits = fit_stock_recruit(own, study.true_log_weights);
  study.food_limited_yield = long_run_yield(own, study.growth, study.growth_ends, study.recruits);
  study.fixed_yield = long_run_yield(own, history_at(whole.without_effect()), {}, study.recruits);
  return study;
}

}  // namespace stock

Fit fit_stock(const FitOptions& options) {
  stock::Records records = stock::read_records(options);
  const std::size_t fitted_years = stock::years_to_fit(records, options);
  try {
    stock::need_enough_weights(records, fitted_years, options.file);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}. Choose a later --until", error.what()));
  }
  for (const std::string& flag : options.flags) {
    constexpr std::array used{"--until",  "--age",    "--number",      "--weight",
                              "--length", "--mature", "--weight-unit", "--length-unit"};
    if (std::ranges::find(used, flag) == used.end())
      records.warnings.push_back(flag + " has no effect on this fit");
  }
  const stock::Study study =
      stock::study_of(std::move(records), fitted_years,
                      excerpt(std::filesystem::path(options.file).stem().string()));
  Fit fit{.story = stock::story_of(study), .results = stock::tables_of(study)};
  fit.story.source =
      stock::fitted_scenario(study.records, study.growth, study.recruits, study.name);
  fit.results.files.push_back({"fitted.yaml", fit.story.source});
  return fit;
}

}  // namespace shoal
