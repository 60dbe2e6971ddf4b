#include "advice/defaults.hpp"

#include <fmt/format.h>

#include "document/marks.hpp"
#include "scenario/like.hpp"
#include "scenario/sweep.hpp"

namespace shoal {
namespace {

constexpr double usual_draws = 200;

/// Replaces each distribution within a block by its centre, and lists it under its path.
NodePtr without_distributions(const NodePtr& node, const std::string& path, Node& draws) {
  if (!node->is_map()) return node;
  const std::string model = (*node)["model"] ? (*node)["model"]->text : "";
  NodePtr centre = (*node)[model == "normal" ? "mean" : (model == "lognormal" ? "median" : "from")];
  if (centre && (model == "normal" || model == "lognormal" || model == "uniform")) {
    draws.set(path, node);
    return centre;
  }
  Node block = *node;
  for (Node::Entry& entry : block.entries)
    entry.value = without_distributions(entry.value, path + "." + entry.key, draws);
  return std::make_shared<Node>(std::move(block));
}

NodePtr with_draws_gathered(const NodePtr& document) {
  Node experiment = *(*document)["experiment"];
  const bool has_rows = experiment["draw"] && !experiment["draw"]->is_map();
  Node draws = experiment["draw"] && !has_rows ? *experiment["draw"] : *make_map();
  Node whole = *document;
  whole.set("species", without_distributions(whole["species"], "species", draws));
  if (!draws.entries.empty()) {
    if (has_rows)
      draws.entries.front().value->place.refuse(
          "a distribution cannot be joined to a file of draws");
    experiment.set("draw", std::make_shared<Node>(std::move(draws)));
  }
  if (!experiment["replicates"]) experiment.set("replicates", make_number(usual_draws));
  whole.set("experiment", std::make_shared<Node>(std::move(experiment)));
  // Fish of age 1 and over change slowly, and there are hundreds of draws to run.
  if (!whole["solver"]) whole.set("solver", make_map({{"step", make_scalar("25 days")}}));
  return std::make_shared<Node>(std::move(whole));
}

bool mentions_bag(const Node* node) {
  return node != nullptr && std::ranges::any_of(node->entries, [](const Node::Entry& entry) {
           return ((entry.key == "bag_limit" || entry.key == "within_bag") &&
                   !entry.value->is_null()) ||
                  mentions_bag(entry.value.get());
         });
}

std::string only_species(const Node& document) {
  return "species." + document["species"]->entries.front().key;
}

}  // namespace

NodePtr with_advice_defaults(const NodePtr& document, const std::vector<Regulation>& rules) {
  const NodePtr& all = (*document)["species"];
  if (!all || all->entries.size() != 1 || !all->entries.front().value->is_map()) return document;
  // A setting of the fishery says what today is, so the record of what it replaced is dropped.
  NodePtr filled =
      with_each_species(with_draws_gathered(document), [](const std::string& /*name*/, Node& own) {
        if (own["today"] && !own["today"]->place.source) own.erase("today");
        return true;
      });
  const std::string prefix = only_species(*document) + ".";
  const NodePtr species = (*filled)["species"]->entries.front().value;
  const auto has = [&](const std::string& path) {
    return value_at(species.get(), path) != nullptr;
  };
  const auto length = [&](const std::string& path) {
    return has(path) ? measures::length.read(*value_at(species.get(), path)).value_or(unknown)
                     : unknown;
  };
  const auto assume = [&](const std::string& path, double value, const std::string& source) {
    if (std::isnan(value)) return;
    filled = with_mark(scenario_path(prefix + path, species->place, filled).set(filled, value),
                       prefix + path, assumed_key, source);
  };
  const auto first_known = [](double one, double other) {
    return std::round(std::isnan(one) ? other : one);
  };

  if (!has("spread")) {
    filled = scenario_path(prefix + "spread.model", species->place, filled)
                 .set(filled, make_scalar("normal"));
    assume("spread.cv", 0.1, "a round figure");
  }
  if (!has("fishery.catch_rate") && !has("fishery.annual_catch") && !has("fishery.harvest_share"))
    assume("fishery.catch_rate", 0.35, "a middling rate, with an sd of 80%");
  if (!has("fishery.vulnerable"))
    assume("fishery.vulnerable.length",
           first_known(std::sqrt(length("psd.stock") * length("psd.quality")),
                       0.45 * length("growth.linf")),
           "between stock and quality length, with an sd of 15%");
  if (!has("fishery.hooking_mortality")) assume("fishery.hooking_mortality", 0.1, "a round figure");
  if (!has("fishery.trophy"))
    assume("fishery.trophy.length",
           first_known(length("psd.preferred"), 0.7 * length("growth.linf")),
           "the preferred length");
  const Node& experiment = *(*filled)["experiment"];
  if (experiment["creel"] || mentions_bag(species.get()) ||
      std::ranges::any_of(rules,
                          [](const Regulation& rule) { return mentions_bag(rule.rules.get()); })) {
    if (!has("fishery.anglers.trips")) assume("fishery.anglers.trips", 1000, "a round number");
    if (!has("fishery.anglers.dispersion"))
      assume("fishery.anglers.dispersion", 1, "a round figure");
  }
  return filled;
}

NodePtr with_species_like(const NodePtr& document, const NodePtr& name) {
  const std::string prefix = only_species(*document) + ".";
  const auto with = [&](const NodePtr& base, const std::string& path, const NodePtr& value) {
    return scenario_path(prefix + path, name->place, base).set(base, value);
  };
  const NodePtr marks = (*(*document)["species"]->entries.front().value)[assumed_key];
  NodePtr other = document;
  for (const std::string block : {"fishery.vulnerable", "fishery.trophy"}) {
    if (marks && (*marks)[block + ".length"]) other = with(other, block, std::make_shared<Node>());
  }
  return with_species_completed(with(without_stale_marks(document, other), "like", name));
}

}  // namespace shoal
