#include <fmt/format.h>

#include <map>

#include "document/load.hpp"
#include "experiments/calibration/target.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using namespace measures;

/// A result column's unit is in its name, and a target may be written in any unit of that kind.
double in_units_of(const Formula& quantity, const Node& value, const std::string& path) {
  if (!value.quantity || !value.quantity->unit) return number.take(value, path);
  const Unit own = unit_of_column(quantity.column()).value_or(Unit{});
  if (own.dimension == Dimension::mass) return weight.take(value, path) / own.factor;
  if (own.dimension == Dimension::length) return length.take(value, path) / own.factor;
  const Dimension given = value.quantity->unit->dimension;
  if (given == Dimension::rate) return value.quantity->value;
  if (given == Dimension::share)
    return own.dimension == Dimension::share ? value.quantity->written : number.take(value, path);
  value.place.refuse(fmt::format("{}: {} has a unit, and the quantity \"{}\" names none", path,
                                 value.text, excerpt(quantity.text())),
                     "a column's unit is in its name, as in ages.length_mm");
}

/// A target as it is written.
struct TargetKeys {
  NodePtr value;
  NodePtr from;
  NodePtr to;
  std::vector<NodePtr> values;
  std::vector<NodePtr> by;
  std::vector<std::vector<double>> at;
  NodePtr tolerance;
  NodePtr sd;
  bool is_held_out = false;
  double held_out_from = infinity;
};

void declare_likelihood(Keys& keys, Target& target, TargetKeys& written) {
  const auto with_errors = [&](Target::Likelihood likelihood, Keys::Help sd_help) {
    target.likelihood = likelihood;
    written.sd = keys.free("sd", sd_help);
    target.is_index = keys.flag(
        "index", false, "The series is the quantity times a catchability, which is estimated.");
  };
  keys.choose(
      "likelihood", "How observations scatter about the truth.",
      {{"none", "It is not known. Misses count in tolerances.",
        [&] {
          written.tolerance = keys.free(
              "tolerance", "The miss that counts as 1: an amount, or a percentage of the target.",
              make_scalar("5%"));
        }},
       {"normal", "By errors that add.",
        [&] {
          with_errors(Target::Likelihood::normal, "In the quantity's unit. Estimated, if absent.");
        }},
       {"lognormal", "By errors that multiply.",
        [&] {
          with_errors(Target::Likelihood::lognormal, "Of the logarithm. Estimated, if absent.");
        }},
       {"multinomial", "They are an age or length composition, along the last column of `by`.",
        [&] {
          target.likelihood = Target::Likelihood::multinomial;
          target.sample_size = keys.maybe_number("sample_size", number.above(0),
                                                 "How many independent fish each sample is worth. "
                                                 "If absent, the values are counts of them.");
        }}},
      "none");
}

Target::Observation& add_observation(const Keys& keys, Target& target, const TargetKeys& written,
                                     const std::string& formula, const NodePtr& low,
                                     const NodePtr& high) {
  Target::Observation& added = target.observations.emplace_back(
      Target::Observation{Formula(make_scalar(formula, keys.given("quantity")->place))});
  added.is_held_out = written.is_held_out;
  added.low = low ? in_units_of(added.quantity, *low, keys.path()) : -infinity;
  added.high = high ? in_units_of(added.quantity, *high, keys.path()) : infinity;
  if (added.high < added.low) keys.refuse("to", "this is below `from`");
  if (target.likelihood == Target::Likelihood::lognormal && added.low <= 0)
    low->place.refuse(keys.path() + ": a lognormal observation must be above 0",
                      "write NA to leave it out, or use a normal likelihood");
  if (target.likelihood == Target::Likelihood::multinomial) {
    if (added.low < 0) low->place.refuse(keys.path() + ": a composition cannot be negative");
    if (!target.sample_size && added.low != std::round(added.low))
      low->place.refuse(keys.path() + ": this is not a count of fish",
                        "shares need a `sample_size`");
  }
  if (!written.tolerance) return added;
  const double size = std::max(low ? std::abs(added.low) : 0, high ? std::abs(added.high) : 0);
  const std::string path = keys.path("tolerance");
  added.tolerance = written.tolerance->text.ends_with('%')
                        ? size * share.take(*written.tolerance, path)
                        : in_units_of(added.quantity, *written.tolerance, path);
  if (!(added.tolerance > 0))
    keys.refuse("tolerance", "this must be above 0",
                "a target of 0 needs an amount, not a percentage");
  return added;
}

/// One list for each column of `by`.
std::vector<std::vector<double>> columns_of(const Keys& keys, const TargetKeys& written) {
  std::vector<std::vector<double>> columns = written.at;
  if (written.by.size() == 1) {
    columns = {{}};
    for (const std::vector<double>& entry : written.at)
      columns[0].insert(columns[0].end(), entry.begin(), entry.end());
  }
  if (columns.size() != written.by.size() || columns.empty())
    keys.refuse("at", "there must be one list for each column under `by`");
  for (const std::vector<double>& each : columns) {
    if (each.size() != written.values.size())
      keys.refuse("values", fmt::format("there are {} values for {} under `at`",
                                        written.values.size(), each.size()));
  }
  return columns;
}

void add_series(const Keys& keys, Target& target, const TargetKeys& written) {
  const std::vector<std::vector<double>> columns = columns_of(keys, written);
  target.is_one_series = columns.size() == 1 && std::ranges::is_sorted(columns.front());
  std::map<std::string, std::size_t> samples;
  std::map<std::size_t, double> totals;
  for (std::size_t each = 0; each < written.values.size(); ++each) {
    const NodePtr& value = written.values[each];
    if (value->text == no_observation) continue;
    std::string formula = target.quantity;
    for (std::size_t column = 0; column < columns.size(); ++column)
      formula += fmt::format("[{}={}]", written.by[column]->text, columns[column][each]);
    Target::Observation& added = add_observation(keys, target, written, formula, value, value);
    added.is_held_out |= columns.front()[each] >= written.held_out_from;
    added.sample =
        samples.try_emplace(formula.substr(0, formula.rfind('[')), samples.size()).first->second;
    totals[added.sample] += added.low;
  }
  if (target.likelihood != Target::Likelihood::multinomial) return;
  if (columns.size() == 1 && keys.has("held_out_from"))
    keys.refuse("held_out_from", "part of one composition cannot be held out");
  std::erase_if(target.observations,
                [&](const Target::Observation& each) { return totals[each.sample] == 0; });
}

}  // namespace

Target declare_target(Keys& keys) {
  Target target{
      keys.text("quantity", "A formula of the results, such as msy_kg or ages.weight_g[age=4]."),
      keys.free("scenario", "Which of `scenarios` it is for. Needed if there are several.")};
  TargetKeys written{
      keys.free("value", "What it should be. A bare number is in the column's unit."),
      keys.free("from", "Or the least that will do."),
      keys.free("to", "And the most."),
      keys.texts("values", "Or a series of observations. Any that are NA are left out."),
      keys.texts(
          "by",
          "The column that a series runs along, such as age; or several, such as [year, age]."),
      keys.rows("at", number,
                "That column's value for each observation; for several, one list each.")};
  declare_likelihood(keys, target, written);
  target.weight = keys.number("weight", number.from(0), 1, "Multiplies its part of the misfit.");
  written.is_held_out = keys.flag("held_out", false, "Do not fit to it, and score it apart.");
  written.held_out_from =
      keys.maybe_number(
              "held_out_from", number,
              "The same for a series' end: where the first column of `by` is at least this.")
          .value_or(infinity);
  keys.at_most_one({"value", "values", "from"});
  keys.at_most_one({"value", "values", "to"});
  if (!keys.reading()) return target;

  if (!written.tolerance && (written.from || written.to))
    keys.refuse(written.from ? "from" : "to", "a range has no likelihood",
                "give a `value`, or leave out `likelihood`");
  if (keys.has("by") || keys.has("at") || keys.has("held_out_from") || target.is_index ||
      target.likelihood == Target::Likelihood::multinomial)
    keys.require("values");
  if (keys.has("values")) {
    keys.require("by");
    keys.require("at");
    add_series(keys, target, written);
  } else {
    if (!written.from && !written.to) keys.require("value");
    add_observation(keys, target, written, target.quantity,
                    written.value ? written.value : written.from,
                    written.value ? written.value : written.to);
  }
  if (target.is_index && target.information() < 1)
    keys.refuse("index", "an index needs two observations that are not held out");
  if (!written.sd || target.observations.empty()) return target;
  const bool is_amount = target.likelihood == Target::Likelihood::normal;
  if (is_amount && written.sd->text.ends_with('%') &&
      unit_of_column(target.observations.front().quantity.column()).value_or(Unit{}).dimension !=
          Dimension::share)
    keys.refuse("sd", "a normal sd is an amount",
                "for errors in percent, use likelihood: lognormal");
  target.sd = is_amount
                  ? in_units_of(target.observations.front().quantity, *written.sd, keys.path("sd"))
                  : share.to(5).take(*written.sd, keys.path("sd"));
  if (!(target.sd > 0)) keys.refuse("sd", "this must be above 0");
  return target;
}

}  // namespace shoal
