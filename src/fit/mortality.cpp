/// `shoal fit mortality`.

#include <fmt/format.h>

#include "fit/age_length_key.hpp"
#include "fit/catch_curve.hpp"
#include "fit/fragment.hpp"
#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// The catch (y) by age (x), and the rows that it came from.
struct CatchAtAge {
  std::vector<Observation> rows;
  std::vector<Observation> ages;
  double plus_group = 0;
  bool is_counted = false;
};

CatchAtAge catch_by_age(Survey& survey) {
  const Survey::Column age = survey.age();
  const std::optional<Survey::Column> counts = survey.counts();
  const std::optional<Survey::Column> length = survey.length_for_key(age);
  CatchAtAge caught{
      survey.aged_fish(age, length, counts), {}, survey.plus_group(), counts.has_value()};
  if (length && !caught.rows.empty()) weigh_by_key(survey, caught.rows, age, *length, counts);
  std::map<double, double> sums;
  bool has_fractions = false;
  const double fraction = caught.rows.empty() ? 0 : std::fmod(caught.rows.front().x, 1);
  for (const Observation& row : caught.rows)
    has_fractions |= std::abs(std::fmod(row.x, 1) - fraction) > 1e-9;
  // A short-lived fish that is aged in months or days has too few year classes to go by.
  const bool by_year = has_fractions && (age.factor == 1 ||
                                         std::ranges::max(caught.rows, {}, &Observation::x).x >= 3);
  if (by_year) survey.note("the ages have fractions, and were grouped into whole years");
  for (Observation& row : caught.rows) {
    if (by_year) row.x = std::floor(row.x + 1e-9);
    sums[row.x] += row.count;
  }
  for (const auto& [x, sum] : sums) caught.ages.push_back({x, sum});
  if (counts && !length && caught.rows.size() > sums.size())
    survey.warn(
        "several rows have the same age, and their catches were added; --where picks one stock, "
        "and --by fits each");
  return caught;
}

/// Pauly's (1983) length-converted catch curve: each length group's catch, over the time that a
/// fish takes to grow through it, at the age of its middle.
CatchAtAge catch_by_length(Survey& survey) {
  const FitOptions& options = survey.options();
  const Survey::Column length = survey.length();
  const std::optional<Survey::Column> counts = survey.counts();
  CatchAtAge caught{.rows = survey.pairs(length, std::nullopt, counts), .is_counted = true};
  survey.need(caught.rows, 2, "length");
  double width = options.key_width.value_or(*options.linf / 20);
  if (counts && !options.key_width) {  // the rows are groups already
    std::ranges::sort(caught.rows, {}, &Observation::x);
    width = infinity;
    for (std::size_t at = 1; at < caught.rows.size(); ++at) {
      const double gap = caught.rows[at].x - caught.rows[at - 1].x;
      width = gap > 0 ? std::min(width, gap) : width;
    }
  } else {
    for (Observation& row : caught.rows) row.x = width * (std::floor(row.x / width) + 0.5);
  }
  survey.skip(caught.rows, "too near linf to be given an age",
              [&](const Observation& row) { return row.x + width / 2 > 0.95 * *options.linf; });
  const auto age_at = [&](double size) { return -std::log(1 - size / *options.linf) / *options.k; };
  std::map<double, double> sums;
  for (Observation& row : caught.rows) {
    sums[age_at(row.x)] += row.count / (age_at(row.x + width / 2) - age_at(row.x - width / 2));
    row.x = age_at(row.x);
  }
  for (const auto& [x, sum] : sums) caught.ages.push_back({x, sum});
  survey.note(
      fmt::format("length-converted, in groups of {:g} {} about each length; ages count from t0",
                  width, length.unit));
  return caught;
}

double first_age_of(const FitOptions& options, double peak) {
  if (options.from_age == "peak") return peak;
  const std::optional<double> from =
      parse_number(options.from_age.empty() ? "0" : options.from_age, Decimal::point);
  if (from) return *from;
  throw InputError(
      fmt::format("--from-age {}: give an age, or the word peak", excerpt(options.from_age)));
}

/// Chapman and Robson's needs fish counted in year classes.
std::map<std::string, TotalMortality> estimate(const std::vector<Observation>& ages, double older) {
  std::map<std::string, TotalMortality> methods{{"regression", catch_curve_regression(ages)},
                                                {"weighted", weighted_catch_curve(ages)}};
  const bool is_yearly = std::ranges::all_of(ages, [&](const Observation& each) {
    return std::abs(std::remainder(each.x - ages.front().x, 1)) < 1e-6;
  });
  if (is_yearly) {
    const TotalMortality rate = chapman_robson(ages, older);
    if (std::isfinite(rate.rate.error)) methods["chapman_robson"] = rate;
  }
  return methods;
}

void compare_methods(Survey& survey, const std::map<std::string, TotalMortality>& methods) {
  double least = infinity;
  double most = 0;
  for (const auto& [name, method] : methods) {
    const auto [low, high] = method.interval();
    survey.note(fmt::format("Z by {:<15} {:.5g}, 95% interval {:.3g} to {:.3g}", name + ":",
                            method.rate.value, low, high));
    least = std::min(least, method.rate.value);
    most = std::max(most, method.rate.value);
  }
  if (most > 1.25 * least)
    survey.warn(
        fmt::format("the methods disagree, from {:.3g} to {:.3g}. A few very old fish bias the "
                    "regressions low; "
                    "a sample cut off at some age, or too few young fish, misleads chapman_robson",
                    least, most));
}

void warn_of_shape(Survey& survey, const std::vector<Observation>& ages, double peak) {
  if (peak > ages.front().x)
    survey.warn(
        fmt::format("the catch peaks at age {:.3g}, so younger fish may not be fully "
                    "vulnerable; --from-age peak leaves them out",
                    peak));
  if (ages.back().y >= 10 && ages.back().y > 1.5 * ages.end()[-2].y)
    survey.warn(
        fmt::format("the last age has many more fish than the one before; if it is a plus "
                    "group, write it as {:g}+",
                    ages.back().x));
}

}  // namespace

Fit fit_mortality(const FitOptions& options) {
  Survey survey(options,
                {"--age", "--age-unit", "--length", "--length-unit", "--catch", "--key",
                 "--key-width", "--from-age", "--method", "--fishing-rate", "--linf", "--k"});
  const bool by_length = options.linf && options.k;
  CatchAtAge caught = by_length ? catch_by_length(survey) : catch_by_age(survey);
  survey.need(caught.ages, 2, "age");
  const double peak = std::ranges::max(caught.ages, {}, &Observation::y).x;
  const double from = first_age_of(options, peak);
  const auto is_young = [&](const Observation& each) { return each.x < from; };
  survey.skip(caught.rows, fmt::format("younger than {:.3g}", from), is_young);
  std::vector<Observation> ages = caught.ages;
  std::erase_if(ages, is_young);
  survey.need(ages, 2, "age");
  warn_of_shape(survey, ages, peak);

  const std::map<std::string, TotalMortality> methods = estimate(ages, caught.plus_group);
  const std::string name = options.method.empty() ? "regression" : options.method;
  if (!methods.contains(name))
    throw InputError("--method chapman_robson needs numbers of fish in whole year classes");
  const TotalMortality& total = methods.at(name);
  survey.note(fmt::format("ages {:.3g} to {:.3g}; intercept {:.8g}", ages.front().x, ages.back().x,
                          total.intercept));
  Chart chart = plot_fit(
      {.title = "Catch curve", .x_title = "Age (years)", .y_title = "Catch (fish)", .log_y = true},
      caught.ages, [&](double x) {
        return x >= from && total.rate.value > 0 ? std::exp(total.intercept - total.rate.value * x)
                                                 : unknown;
      });
  if (methods.at("regression").rate.value <= 0)
    return write_fragment("Catch curve", survey, "", std::move(chart),
                          !caught.is_counted && caught.rows.size() == ages.size()
                              ? "each age has one row, and no column is headed as a count. Name it "
                                "with --catch COLUMN"
                              : "the catch does not fall with age, so it shows no death rate");
  compare_methods(survey, methods);
  survey.note(fmt::format("by {}, Z is all deaths together: {:.1f}% a year", name,
                          100 * conditional(total.rate.value)));
  const double fishing = options.fishing_rate.value_or(0);
  if (fishing >= total.rate.value)
    return write_fragment("Catch curve", survey, "", std::move(chart),
                          "--fishing-rate is more than Z, so it leaves no natural deaths");
  if (!options.fishing_rate)
    survey.warn(
        "the rate below is Z, and a scenario's `mortality` is M. They are equal only in an "
        "unfished stock; give --fishing-rate F to get M, or 0 if there is no fishing");
  const std::string remark = options.fishing_rate
                                 ? fmt::format("; M, as Z less an F of {:g}", fishing)
                                 : "; this is Z, NOT M: take off F before use";
  Fit fit = write_fragment(
      "Catch curve", survey,
      "mortality:\n  model: constant\n" +
          fitted_line("rate", {total.rate.value - fishing, total.rate.error}, "", remark),
      std::move(chart));
  const auto [low, high] = total.interval();
  lead_with(
      fit, fmt::format("From age {}, total mortality Z is {} per year (95% interval {} to "
                       "{}): {}% die each year, of fishing and natural causes together.",
                       significant(ages.front().x), significant(total.rate.value), significant(low),
                       significant(high), significant(100 * conditional(total.rate.value))));
  fit.values = {{"total", total.rate}};
  return fit;
}

}  // namespace shoal
