#include "experiments/types.hpp"

#include "support/text.hpp"

namespace shoal {
namespace {

void declare(Keys& keys, ExperimentBlock& block) {
  block.vary = keys.free(
      "vary",
      "Paths, each with a list of values or a range {from, to, step or count}: one case for each "
      "combination. Under `cases`, a list or CSV file of rows that each set several paths.");
  const auto type = [&](ExperimentPtr (*declaration)(Keys&)) {
    return [&, declaration] { block.experiment = declaration(keys); };
  };
  const auto drawn = [&](ExperimentPtr (*declaration)(Keys&)) {
    return [&, declaration] { block.experiment = declare_uncertainty(keys, declaration(keys)); };
  };
  keys.choose(
      "type", "The question to ask.",
      {{"simulate", "Run the years one after another.", type(declare_simulate)},
       {"equilibrium", "Find what the stock does in the long run.", drawn(declare_equilibrium)},
       {"per_recruit", "Follow one year's recruits for life, in closed form.",
        drawn(declare_per_recruit)},
       {"yield_curve", "Long-run yield against fishing, with MSY.", drawn(declare_yield_curve)},
       {"compensation", "Find which feedbacks make up for fishing.", type(declare_compensation)},
       {"sensitivity", "Find which parameters the results depend on.", type(declare_sensitivity)},
       {"calibrate", "Fit parameters to targets.", type(declare_calibrate)},
       {"compare", "Set regulations side by side, or search among them.", drawn(declare_compare)},
       {"energy_budget", "Follow one fish's food and growth, by the Wisconsin model.",
        drawn(declare_energy_budget)},
       {"census_rates", "Death rates from two censuses and a catch.", type(declare_census_rates)}},
      "simulate");
}

}  // namespace

ExperimentPtr declare_inner_type(Keys& keys) {
  ExperimentPtr inner;
  keys.choose("type", "With the keys that it has as an experiment of its own.",
              {{"equilibrium", "The long run.", [&] { inner = declare_equilibrium(keys); }},
               {"simulate", "The scenario's years.", [&] { inner = declare_simulate(keys); }},
               {"per_recruit", "The closed form.", [&] { inner = declare_per_recruit(keys); }},
               {"energy_budget", "One fish.", [&] { inner = declare_energy_budget(keys); }},
               {"yield_curve", "MSY and its kin.", [&] { inner = declare_yield_curve(keys); }}},
              "equilibrium");
  return inner;
}

ExperimentPtr declare_inner(Keys& keys) {
  ExperimentPtr inner;
  keys.default_block("of",
                     "The experiment whose results are used: its type alone, or a whole block.",
                     [&](Keys& block) { inner = declare_inner_type(block); });
  return inner;
}

Random declare_seed(Keys& keys) {
  return Random(static_cast<std::uint64_t>(
      keys.number("seed", measures::whole.to(9e15), 1,
                  "The same seed gives the same results, on any number of threads.")));
}

const Schema& full_schema() {
  static const Schema schema = [] {
    Schema root = scenario_schema();
    Schema& experiment = *std::ranges::find(root.children, "experiment", &Schema::name);
    Schema declared = Keys::describe([](Keys& keys) {
      ExperimentBlock unused;
      declare(keys, unused);
    });
    declared.name = experiment.name;
    declared.help = experiment.help;
    experiment = std::move(declared);
    return root;
  }();
  return schema;
}

ExperimentBlock read_experiment(const NodePtr& document) {
  const Schema& schema = *full_schema().find("experiment");
  const NodePtr node =
      (*document)["experiment"] ? (*document)["experiment"] : make_map({}, document->place);
  ExperimentBlock block;
  Reading reading{.echo = true};
  block.resolved = Keys::read(node, schema, reading, [&](Keys& keys) { declare(keys, block); });
  block.type = schema.choice_in(*node);
  if (const NodePtr& inner = (*block.resolved)["of"])
    block.inner_type = schema.find("of")->choice_in(*inner);
  if (const NodePtr& method = (*block.resolved)["method"]) block.method = lowercase(method->text);
  return block;
}

}  // namespace shoal
