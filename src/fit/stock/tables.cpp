#include "fit/stock/study.hpp"
#include "support/text.hpp"

namespace shoal::stock {
namespace {

double length_of(double log_weight) { return std::cbrt(std::exp(log_weight) / assumed_condition); }

void write_forecasts(const Study& study, Table& table) {
  const Records& records = study.records;
  for (const Forecast& forecast : study.forecasts.averaged) {
    const double reach = reach_of_90_percent * std::sqrt(forecast.variance);
    const std::array logs{records.log_weights[forecast.year][forecast.age], forecast.mean,
                          forecast.mean - reach, forecast.mean + reach};
    constexpr std::array in_grams{column::observed_g, column::forecast_g, column::low_g,
                                  column::high_g};
    constexpr std::array in_mm{column::observed_mm, column::forecast_mm, column::low_mm,
                               column::high_mm};
    table.add_row()
        .set(column::origin, records.year_of(forecast.origin))
        .set(column::year, records.year_of(forecast.year))
        .set(column::age, records.age_of(forecast.age));
    for (std::size_t each = 0; each < logs.size(); ++each)
      table.set(in_grams[each], tidy(std::exp(logs[each])));
    for (std::size_t each = 0; each < logs.size() && records.from_lengths; ++each)
      table.set(in_mm[each], tidy(length_of(logs[each])));
  }
}

void write_history(const Study& study, Results& results) {
  const Records& records = study.records;
  for (std::size_t year = 0; year < records.years(); ++year) {
    results["feeding"]
        .add_row()
        .set(column::year, records.year_of(year))
        .set(column::relative_density, study.growth.loads[year])
        .set(column::feeding_level, study.growth.feeding_levels[year]);
    for (std::size_t age = 0; age < records.ages(); ++age) {
      results["weights"]
          .add_row()
          .set(column::year, records.year_of(year))
          .set(column::age, records.age_of(age))
          .set(column::observed_g, tidy(std::exp(records.log_weights[year][age])))
          .set(column::estimated_g, std::exp(study.true_log_weights[year][age]))
          .set(column::scenario_g, std::exp(study.growth.log_weights[year][age]));
    }
  }
}

void set_ranged(Table& row, const std::array<Column, 3>& columns, const Ranged& figure) {
  row.set(columns[0], figure.value).set(columns[1], figure.low).set(columns[2], figure.high);
}

void write_yield(const Study& study, std::string_view growth, const LongRunYield& yield,
                 Table& table) {
  const LongRunYield::Peak peak = yield.peak.value_or({});
  table.add_row().set(column::growth, growth);
  set_ranged(table, {column::msy_kg, column::msy_low_kg, column::msy_high_kg},
             study.records.is_index ? Ranged{} : peak.msy_kg);
  set_ranged(table, {column::f_msy, column::f_msy_low, column::f_msy_high}, peak.f_msy);
  const std::string_view scale = study.records.is_index ? "an index gives no MSY in kg" : "";
  table.set(column::message, yield.peak.is_known() ? scale : yield.peak.missing().reason);
}

}  // namespace

Results tables_of(const Study& study) {
  Results results;
  constexpr std::array verdicts{"yes", "no", "unclear"};
  Table& summary = results["summary"].add_row().set(
      column::food_limited, verdicts[static_cast<std::size_t>(study.verdict)]);
  set_ranged(summary, {column::effect, column::effect_low, column::effect_high}, study.effect);
  set_ranged(summary,
             {column::weight_loss_pct, column::weight_loss_low_pct, column::weight_loss_high_pct},
             study.loss);
  summary.set(column::until, study.records.year_of(study.fitted_years - 1));
  if (!study.forecasts.averaged.empty()) write_forecasts(study, results["forecasts"]);
  for (const Skill& skill : study.skills) {
    for (std::size_t method = 0; method < forecast_methods.size(); ++method) {
      results["skill"]
          .add_row()
          .set(column::horizon, static_cast<double>(skill.horizon))
          .set(column::method, forecast_methods[method])
          .set(column::weights_scored, skill.weights)
          .set(column::rmse, skill.errors[method])
          .set(column::score, skill.score(method))
          .set(column::coverage, method == fitted ? skill.covered : unknown);
    }
  }
  write_yield(study, "food_limited", study.food_limited_yield, results["msy"]);
  write_yield(study, "fixed", study.fixed_yield, results["msy"]);
  write_history(study, results);
  return results;
}

}  // namespace shoal::stock
