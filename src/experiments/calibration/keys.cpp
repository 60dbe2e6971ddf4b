#include <fmt/core.h>

#include "document/load.hpp"
#include "experiments/calibration/problem.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using namespace measures;
using Target = CalibrationKeys::Target;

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

void declare_target(Keys& keys, std::vector<Target>& targets) {
  const std::string text =
      keys.text("quantity", "A formula of the results, such as msy_kg or ages.weight_g[age=4].");
  const NodePtr scenario =
      keys.free("scenario", "Which of `scenarios` it is for. Needed if there are several.");
  const NodePtr value =
      keys.free("value", "What it should be. A bare number is in the column's unit.");
  const NodePtr from = keys.free("from", "Or the least that will do.");
  const NodePtr to = keys.free("to", "And the most.");
  const std::vector<NodePtr> values =
      keys.texts("values", "Or a series of observations. Any that are NA are left out.");
  const std::string by =
      keys.maybe_text("by", "The column that a series runs along, such as age or year.");
  const std::vector<double> at =
      keys.numbers("at", number, "That column's value for each observation.");
  const NodePtr tolerance =
      keys.free("tolerance", "The miss that counts as 1: an amount, or a percentage of the target.",
                make_scalar("5%"));
  const double importance =
      keys.number("weight", number.from(0), 1, "Multiplies the squared miss.");
  keys.at_most_one({"value", "values", "from"});
  keys.at_most_one({"value", "values", "to"});
  if (!keys.reading()) return;

  const auto add = [&](const std::string& formula, const NodePtr& low, const NodePtr& high) {
    Target target{Formula(make_scalar(formula, keys.given("quantity")->place)), scenario};
    target.low = low ? in_units_of(target.quantity, *low, keys.path()) : -infinity;
    target.high = high ? in_units_of(target.quantity, *high, keys.path()) : infinity;
    if (target.high < target.low) keys.refuse("to", "this is below `from`");
    const double size = std::max(low ? std::abs(target.low) : 0, high ? std::abs(target.high) : 0);
    target.tolerance =
        in_units_of(target.quantity,
                    *(tolerance->text.ends_with('%')
                          ? make_number(size * share.take(*tolerance, keys.path("tolerance")))
                          : tolerance),
                    keys.path("tolerance"));
    if (!(target.tolerance > 0))
      keys.refuse("tolerance", "this must be above 0",
                  "a target of 0 needs an amount, not a percentage");
    target.weight = importance;
    targets.push_back(std::move(target));
  };
  if (!keys.has("values")) {
    if (keys.has("by") || keys.has("at")) keys.require("values");
    if (!from && !to) keys.require("value");
    return add(text, value ? value : from, value ? value : to);
  }
  keys.require("by");
  keys.require("at");
  if (at.size() != values.size())
    keys.refuse("values",
                fmt::format("there are {} values for {} under `at`", values.size(), at.size()));
  for (std::size_t each = 0; each < at.size(); ++each) {
    if (values[each]->text != no_observation)
      add(fmt::format("{}[{}={}]", text, by, at[each]), values[each], values[each]);
  }
}

}  // namespace

CalibrationKeys declare_problem(Keys& keys) {
  CalibrationKeys problem{declare_inner(keys)};
  if (const NodePtr scenarios =
          keys.free("scenarios",
                    "Scenarios that share the parameters, by name. Each is laid over this file, "
                    "and may have its own `extends`, and its own `experiment` in place of `of`.")) {
    if (!scenarios->is_map() || scenarios->entries.empty())
      keys.refuse("scenarios", "this must map names to scenarios");
    for (const auto& [name, overlay] : scenarios->entries) {
      const auto is_plain = [](char c) {
        return is_letter(c) || is_digit(c) || c == '-' || c == '_';
      };
      if (!overlay->is_map() || name.empty() || name.size() > 100 ||
          !std::ranges::all_of(name, is_plain)) {
        overlay->key_place().refuse(
            "each of experiment.scenarios must be a block, with a name of letters, digits, - and "
            "_");
      }
      problem.variants.push_back({name, overlay});
    }
  }
  keys.each_named("parameters", "The paths to fit, each between its bounds.", [&](Keys& block) {
    problem.parameters.push_back(
        {declare_parameter(block), block.texts("also", "Other paths that take the same value."),
         block.texts("only", "The scenarios that it is set in. All, if absent.")});
  });
  keys.each_item("targets", "What the results should be.",
                 [&](Keys& item) { declare_target(item, problem.targets); });
  keys.require("parameters");
  keys.require("targets");
  if (keys.reading() && (problem.parameters.empty() || problem.parameters.size() > 100))
    keys.refuse("parameters", "there must be from 1 to 100");
  if (keys.reading() && problem.targets.empty()) keys.refuse("targets", "the list is empty");
  return problem;
}

}  // namespace shoal
