#include "document/today.hpp"

#include <algorithm>
#include <array>

#include "document/edit.hpp"

namespace shoal {
namespace {

/// What rules may give beside the keys of the fishery.
constexpr std::array<std::string_view, 3> management_keys{"stocking", "thinning",
                                                          "other_fisheries"};

/// Adds to `undo` the old value of each key that differs, or a null if it had none. What `undo` has
/// already is older still, and stays.
void add_undoing(Node& undo, std::string_view key, const NodePtr& old, const NodePtr& now) {
  if (old == now) return;
  const NodePtr recorded = undo[key];
  if (!old || !now || !old->is_map() || !now->is_map() || (recorded && !recorded->is_map())) {
    if (!recorded) undo.set(key, old ? old : std::make_shared<Node>());
    return;
  }
  Node inner = recorded ? *recorded : *make_map();
  for (const NodePtr& block : {old, now}) {
    // All of the old block is kept, since a block that names another model replaces its base whole.
    for (const Node::Entry& entry : block->entries)
      add_undoing(inner, entry.key, (*old)[entry.key],
                  (*old)[entry.key] == (*now)[entry.key] ? nullptr : (*now)[entry.key]);
  }
  undo.set(key, std::make_shared<Node>(std::move(inner)));
}

NodePtr without_key(const NodePtr& node, std::string_view key) {
  if (!node->is_map()) return node;
  Node rest = *node;
  rest.erase(key);
  for (Node::Entry& entry : rest.entries) entry.value = without_key(entry.value, key);
  return std::make_shared<Node>(std::move(rest));
}

}  // namespace

NodePtr with_rules(const NodePtr& document, const std::string& species, const Node& rules,
                   const Schema& schema) {
  Node fishery = rules;
  std::vector<Node::Entry> blocks;
  for (const std::string_view key : management_keys) {
    if (fishery[key]) blocks.push_back({std::string(key), fishery[key]});
    fishery.erase(key);
  }
  // A merge would leave behind a null that has nothing to remove.
  const NodePtr& own = (*(*document)["species"])[species];
  std::erase_if(fishery.entries, [&](const Node::Entry& entry) {
    return entry.value->is_null() && !(own && (*own)["fishery"] && (*(*own)["fishery"])[entry.key]);
  });
  if (!fishery.entries.empty())
    blocks.push_back({"fishery", std::make_shared<Node>(std::move(fishery))});
  return merge(document,
               make_map({{"species", make_map({{species, make_map(std::move(blocks))}})}}), schema);
}

NodePtr keeping_today(const NodePtr& before, const NodePtr& after) {
  if (!(*before)["species"]) return after;
  return with_each_species(after, [&](const std::string& name, Node& species) {
    const NodePtr& old = (*(*before)["species"])[name];
    if (!old || (species["today"] && !species["today"]->is_map())) return false;
    Node today = species["today"] ? *species["today"] : *make_map();
    for (const std::string_view key : management_keys)
      add_undoing(today, key, (*old)[key], species[key]);
    // A lake that had no fishery was fished at no rate.
    const NodePtr was = (*old)["fishery"] || !species["fishery"]
                            ? (*old)["fishery"]
                            : make_map({{"catch_rate", make_number(0)}});
    for (const NodePtr& fishery : {was, species["fishery"]}) {
      for (std::size_t each = 0; fishery && each < fishery->entries.size(); ++each) {
        const std::string& key = fishery->entries[each].key;
        add_undoing(today, key, (*was)[key],
                    species["fishery"] ? (*species["fishery"])[key] : nullptr);
      }
    }
    if (!today.entries.empty()) species.set("today", std::make_shared<Node>(std::move(today)));
    return species["today"] != nullptr;
  });
}

bool is_of_today(std::string_view path) {
  return path.ends_with(".today") || path.find(".today.") != std::string_view::npos;
}

bool mentions_crowding(const Node& node) {
  return std::ranges::any_of(node.entries, [](const Node::Entry& entry) {
    return entry.key.ends_with("crowding") ||
           (entry.value->is_scalar() && entry.value->text.ends_with(".crowding")) ||
           mentions_crowding(*entry.value);
  });
}

NodePtr without_idle_today(const NodePtr& document) {
  if (mentions_crowding(*document)) return document;
  return with_each_species(document, [](const std::string& /*name*/, Node& species) {
    // One that the user wrote has a place in a file.
    if (!species["today"] || species["today"]->place.source) return false;
    species.erase("today");
    return true;
  });
}

NodePtr without_crowding(const NodePtr& document) {
  return with_each_species(document, [](const std::string& /*name*/, Node& species) {
    species.erase("today");
    for (const char* key : {"growth", "sexes"}) {
      if (species[key]) species.set(key, without_key(species[key], "crowding"));
    }
    return true;
  });
}

NodePtr todays_document(const NodePtr& document, const Schema& schema) {
  NodePtr lake = document;
  for (const auto& [name, species] : (*document)["species"]->entries) {
    const NodePtr& today = (*species)["today"];
    if (!today) continue;
    if (!today->is_map())
      today->key_place().refuse("today must be a block of fishery keys",
                                "such as {catch_rate: 0.5}");
    lake = with_rules(lake, name, *today, schema);
  }
  return without_crowding(with_each_species(lake, [](const std::string& /*name*/, Node& species) {
    // A null that had nothing to remove is left behind by the merge.
    const auto is_null = [](const Node::Entry& entry) { return entry.value->is_null(); };
    std::erase_if(species.entries, is_null);
    return true;
  }));
}

}  // namespace shoal
