#include "experiments/regulation.hpp"

#include <fmt/format.h>

#include "document/today.hpp"
#include "scenario/scenario.hpp"
#include "scenario/sweep.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// In inches where that is the round number.
std::string spoken(double length) {
  const double quarters = length / 6.35;
  const bool in_inches =
      std::abs(quarters - std::round(quarters)) < 1e-9 && std::fmod(length, 5) != 0;
  return in_inches ? fmt::format("{:g} in", length / 25.4) : fmt::format("{:g} mm", length);
}

void warn_if_controlled(const Node& rules, const Node& control, std::vector<Warning>& warnings) {
  const NodePtr& steps = control["steps"];
  if (!steps || !steps->is_list()) return;
  for (const std::string_view key : {"keep", "bag_limit", "within_bag", "closed"}) {
    const auto gives_key = [&](const Node::Entry& step) { return (*step.value)[key] != nullptr; };
    if (rules[key] && std::ranges::any_of(steps->entries, gives_key))
      warnings.push_back(
          {steps->key_place(),
           fmt::format("the control rule's steps override the `{}` of each regulation", key),
           "take it out of the steps, or give the regulation `control: null`"});
  }
}

}  // namespace

NodePtr Regulation::laid_over(const NodePtr& document, const std::string& species) const {
  NodePtr regulated = with_rules(document, species, *rules, scenario_schema());
  for (const auto& [path, value] : settings)
    regulated = scenario_path(path, value->place, regulated).set(regulated, value);
  return mentions_crowding(*(*document)["species"]) ? keeping_today(document, regulated)
                                                    : regulated;
}

Regulation Regulation::with(std::string_view key, NodePtr value, const std::string& words) const {
  Regulation longer = *this;
  Node keys = *rules;
  keys.set(key, std::move(value));
  longer.rules = std::make_shared<Node>(std::move(keys));
  longer.name += name.empty() ? words : ", " + words;
  return longer;
}

void Regulation::warn_if_undone(const Node& species, std::vector<Warning>& warnings) const {
  const NodePtr& fishery = species["fishery"];
  if (fishery && (*fishery)["control"] && !(*rules)["control"])
    warn_if_controlled(*rules, *(*fishery)["control"], warnings);
  const NodePtr changes = fishery && !(*rules)["changes"] ? (*fishery)["changes"] : nullptr;
  if (!changes) return;
  const NodePtr listed = changes->is_list() ? changes : make_list({changes});
  for (const Node::Entry& change : listed->entries) {
    for (const auto& [key, value] : change.value->entries) {
      if (!(*rules)[key]) continue;
      warnings.push_back(
          {value->key_place(),
           fmt::format("this change replaces the `{}` of each regulation from year {}", key,
                       (*change.value)["year"]->text),
           "give each regulation its own `changes`"});
    }
  }
}

std::vector<Regulation> declare_regulations(Keys& keys, Keys::Help help) {
  const NodePtr named = keys.free("regulations", help);
  if (!named) return {};
  if (!named->is_map() || named->entries.empty())
    keys.refuse("regulations", "this must map names to keys of the fishery",
                "such as 14-inch minimum: {keep: [{from: 14 in}]}");
  std::vector<Regulation> regulations;
  for (const auto& [name, rules] : named->entries) {
    if (!rules->is_map())
      rules->key_place().refuse("a regulation must be a block of fishery keys",
                                "write {} for the scenario's own rules");
    regulations.push_back({name, rules});
  }
  return regulations;
}

Regulation size_limit(std::string_view kind, double lower, double upper, const Place& place) {
  const auto range = [&](double from, double to) {
    std::vector<Node::Entry> bounds;
    if (from > 0) bounds.push_back({"from", make_number(from, place)});
    if (to < infinity) bounds.push_back({"to", make_number(to, place)});
    return make_map(std::move(bounds));
  };
  const std::vector<NodePtr> keep = kind == "protected_slot"
                                        ? std::vector{range(0, lower), range(upper, infinity)}
                                        : std::vector{range(lower, upper)};
  std::string name = replace_all(std::string(kind), "_", " ") + " ";
  name += kind == "minimum"
              ? spoken(lower)
              : (kind == "maximum" ? spoken(upper) : spoken(lower) + " to " + spoken(upper));
  return {name, make_map({{"keep", make_list(keep)}}), kind, lower > 0 ? lower : unknown, upper};
}

}  // namespace shoal
