#include "scenario/budget.hpp"

#include <fmt/format.h>

#include "scenario/keys/budget_days.hpp"
#include "scenario/keys/physiology.hpp"

namespace shoal {
namespace {

constexpr int longest_budget = 100 * 365;

struct BudgetKeys {
  BudgetCase budget;
  int days = 0;
  NodePtr ration;
};

BudgetKeys declare_each_key(Keys& keys, bool with_physiology) {
  using namespace measures;
  BudgetKeys written;
  BudgetCase& own = written.budget;
  constexpr Keys::Help physiology_help =
      "The fish's parameters: a shipped name, a row of a table, or the values.";
  if (with_physiology) {
    keys.maybe_block("physiology", physiology_help,
                     [&](Keys& block) { own.physiology = declare_physiology(block); });
  } else {
    keys.free("physiology", physiology_help);
  }
  own.budget.weight =
      keys.maybe_number("weight", weight.above(0), "Of the fish, on the first morning.")
          .value_or(0);
  written.days =
      keys.whole("days", whole.from(1).to(longest_budget), 365, "How many it is followed for.");
  own.first_day = keys.whole("first_day", whole.from(1).to(longest_budget), 1,
                             "Of the run. Day 1 opens the year.");
  own.ration.amount = keys.maybe_number("p", number.from(0).to(100),
                                        "The share of the greatest ration that it eats.")
                          .value_or(0);
  own.final_weight = keys.maybe_number("final_weight", weight.above(0), "Or fit p to this.");
  own.food_eaten =
      keys.maybe_number("food_eaten", weight.above(0), "Or fit p to this much food, over the run.");
  written.ration = keys.number_or_table(
      "ration", weight, "Or its food each day: a weight, or a percentage of its own.");
  if (const auto of_weight = keys.maybe_number("ration_share", share,
                                               "The same percentage, as a key that can be varied."))
    own.ration = {Ration::Kind::share_of_weight, *of_weight};
  keys.at_most_one({"p", "final_weight", "food_eaten", "ration", "ration_share"});
  keys.number_or_table("prey_energy", energy_per_gram,
                       "Of the food. Or a value for each prey, or rows of them by `day`.");
  keys.free(
      "diet",
      "Each prey's share of the food by weight; or rows of them by `day`, as FB4's file has.");
  keys.number_or_table(
      "indigestible", share,
      "The share of the food that is; by prey and day as `prey_energy`. For EGEQ 3.");
  keys.number_or_table("energy_density", energy_per_gram,
                       "Of the fish, where its physiology has no equation; or rows by `day`.");
  keys.free("spawning",
            "The share of its body that it sheds: {day, share}; or rows, each of which holds until "
            "the next.");
  own.budget.number =
      keys.number("number", count, 1, "The fish in its cohort, on the first morning.");
  keys.number_or_table("deaths", share.below(1),
                       "The share of them that die in the run, or a share for each cause; or rows, "
                       "each for the spell from its `day` to the next.");
  return written;
}

const Schema& budget_schema() {
  static const Schema schema = [] {
    Schema keys = Keys::describe([](Keys& each) { declare_each_key(each, true); });
    keys.name = "experiment";
    return keys;
  }();
  return schema;
}

void take_water(const Keys& keys, const Scenario& scenario, const RunDays& run,
                BudgetCase& budget) {
  const std::optional<Forcing>& water = scenario.lake.temperature;
  if (!water)
    keys.refuse("", "an energy budget needs the water's temperature",
                "add a `temperature` block beside `experiment`");
  const auto known = static_cast<int>(water->series.size()) * (water->series_is_daily ? 1 : 365);
  if (known > 0 && (run.first <= scenario.days_before_temperatures ||
                    (run.last() > known && !water->series_repeats)))
    keys.refuse("days",
                fmt::format("the temperatures are of days {} to {}, and the run needs {} to {}",
                            scenario.days_before_temperatures + 1, known, run.first, run.last()),
                "change first_day or days, or give more");
  budget.budget.days.reserve(run.count);
  for (int day = run.first - 1; day < run.last(); ++day) {
    budget.temperatures.push_back(water->at(1 + day / 365, day % 365));
    budget.budget.days.push_back({budget.physiology.at(budget.temperatures.back())});
  }
  warn_of_water(keys, budget.physiology, budget.temperatures);
}

BudgetCase read_keys(Keys& keys, const Scenario& scenario) {
  BudgetKeys written = declare_each_key(keys, true);
  BudgetCase& budget = written.budget;
  for (const Keys::Name name : {"physiology", "weight", "prey_energy"}) keys.require(name);
  keys.exactly_one({"p", "final_weight", "food_eaten", "ration", "ration_share"});
  if (const NodePtr& ration = written.ration) {
    budget.ration =
        ration->text.ends_with('%')
            ? Ration{Ration::Kind::share_of_weight,
                     measures::share.take(*ration, keys.path("ration"))}
            : Ration{Ration::Kind::grams, measures::weight.take(*ration, keys.path("ration"))};
    if (!ration->quantity->unit)
      keys.warn("ration", "a bare number is in grams a day", "write 2 g or 2%");
  }
  const RunDays run{budget.first_day, written.days};
  budget.budget.solver = scenario.lake.solver;
  take_water(keys, scenario, run, budget);
  take_diet(keys, run, budget);
  take_energy_density(keys, run, budget);
  take_spawning(keys, run, budget.budget);
  take_deaths(keys, run, budget.budget);
  return std::move(budget);
}

/// Its path and its block; empty if the document has none.
std::pair<std::string, NodePtr> find_budget(const Node& document) {
  std::string path = "experiment";
  for (NodePtr block = document["experiment"]; block; block = (*block)["of"], path += ".of") {
    if (((*block)["type"] ? (*block)["type"] : block)->text == "energy_budget")
      return {path, block};
  }
  return {};
}

}  // namespace

void declare_budget_keys(Keys& keys) { declare_each_key(keys, !keys.reading()); }

std::string budget_path(const Node& document) { return find_budget(document).first; }

const Schema& budget_scenario_schema() {
  static const Schema schema = [] {
    Schema root = scenario_schema();
    Schema& experiment = *std::ranges::find(root.children, "experiment", &Schema::name) =
        budget_schema();
    Schema& inner = experiment.children.emplace_back(budget_schema());
    inner.name = inner.children.emplace_back(budget_schema()).name = "of";
    return root;
  }();
  return schema;
}

BudgetCase read_budget(const Scenario& scenario, std::vector<Warning>* warnings) {
  const NodePtr block = find_budget(*scenario.document).second;
  Node own = block->is_map() ? *block : *make_map({}, block->place);
  std::erase_if(own.entries, [](const Node::Entry& entry) {
    return budget_schema().find(entry.key) == nullptr;
  });
  Reading reading{.warnings = warnings, .frame = scenario.frame};
  BudgetCase budget;
  Keys::read(std::make_shared<Node>(std::move(own)), budget_schema(), reading,
             [&](Keys& keys) { budget = read_keys(keys, scenario); });
  return budget;
}

}  // namespace shoal
