#include "document/load.hpp"

#include <fmt/format.h>

#include "document/edit.hpp"
#include "document/yaml.hpp"
#include "shoal/error.hpp"
#include "support/files.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t longest_chain = 32;

/// Checked before all else, since a newer file may differ in any way.
void check_format(const Node& document) {
  const NodePtr& format = document["format"];
  if (format && format->quantity && format->quantity->value > scenario_format) {
    format->place.refuse(
        fmt::format("format {} is newer than Shoal {} can read", format->text, version()),
        fmt::format("this version reads format {}; install a newer Shoal", scenario_format));
  }
}

NodePtr load(const std::string& path, const Schema& schema, const std::vector<std::string>& chain);

/// `chain` is the files that led to `path`.
NodePtr extend(Node document, const std::string& path, const Schema& schema,
               std::vector<std::string> chain) {
  const NodePtr base = document["extends"];
  document.erase("extends");
  if (!base) return std::make_shared<Node>(std::move(document));

  if (!base->is_scalar()) base->place.refuse("extends must name one file");
  const std::string base_path = beside(path, base->text);
  chain.push_back(path);
  const auto is_base = [&](const std::string& each) {
    return identity(each) == identity(base_path);
  };
  if (std::ranges::any_of(chain, is_base)) {
    base->place.refuse("extends makes a loop",
                       fmt::format("{} -> {}", join(chain, " -> "), base_path));
  }
  if (chain.size() > longest_chain) {
    base->place.refuse(
        fmt::format("extends goes deeper than the limit of {} files", longest_chain));
  }
  try {
    read_bytes(base_path, largest_yaml);
  } catch (const InputError& error) {
    base->place.refuse(fmt::format("extends: {}", error.what()),
                       "the path is taken from this file's folder");
  }
  return merge(load(base_path, schema, chain), std::make_shared<Node>(std::move(document)), schema);
}

/// An experiment's own scenarios may extend files too.
Node with_scenarios_extended(Node document, const std::string& path, const Schema& schema,
                             const std::vector<std::string>& chain) {
  const NodePtr experiment = document["experiment"];
  if (!experiment || !(*experiment)["scenarios"]) return document;
  Node scenarios = *(*experiment)["scenarios"];
  for (Node::Entry& entry : scenarios.entries)
    entry.value = extend(*entry.value, path, schema, chain);
  Node changed = *experiment;
  changed.set("scenarios", std::make_shared<Node>(std::move(scenarios)));
  document.set("experiment", std::make_shared<Node>(std::move(changed)));
  return document;
}

NodePtr complete(const NodePtr& own, const std::string& path, const Schema& schema,
                 const std::vector<std::string>& chain) {
  if (!own->is_map()) {
    own->place.refuse(
        own->is_null() ? "the file is empty" : "a scenario is a block of keys, and this is not",
        "`shoal init` writes one to start from");
  }
  check_format(*own);
  return extend(with_scenarios_extended(*read_file_references(own, path), path, schema, chain),
                path, schema, chain);
}

NodePtr load(const std::string& path, const Schema& schema, const std::vector<std::string>& chain) {
  return complete(read_yaml(path), path, schema, chain);
}

}  // namespace

NodePtr complete_document(const NodePtr& own, const Schema& schema) {
  return complete(own, "", schema, {});
}

NodePtr load_document(const std::string& path, const Schema& schema) {
  return load(path, schema, {});
}

bool is_setting(const Place& place) {
  return place.source && place.source->name.starts_with("--set ");
}

Place place_of_setting(const std::string& setting) {
  return {std::make_shared<Source>(Source{"--set " + excerpt(setting), ""})};
}

NodePtr typed_value(const std::string& text, const Place& place) {
  const bool is_yaml = text.find_first_of("[{\"'") == 0 || text == "null" || text == "~";
  return is_yaml ? parse_yaml(text, place.source->name, false) : make_scalar(text, place);
}

NodePtr apply_setting(const NodePtr& document, const std::string& setting, const Schema& schema) {
  const Place place = place_of_setting(setting);
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos || trim(setting.substr(equals + 1)).empty()) {
    place.refuse("a setting is PATH=VALUE",
                 "such as species.bass.fishery.catch_rate=0.4; the value null removes a key");
  }
  return apply_value(document, std::string(trim(setting.substr(0, equals))),
                     typed_value(std::string(trim(setting.substr(equals + 1))), place), schema);
}

NodePtr apply_value(const NodePtr& document, const std::string& path, const NodePtr& value,
                    const Schema& schema) {
  const Place place{value->place.source};
  const Path target(path, place, schema, document);
  if (target.first_key() == "extends") place.refuse("extends can be given only in a file");
  NodePtr changed =
      target.set(document, read_file_references(value, "", split(target.text(), '.').back()));
  check_format(*changed);
  if (target.first_key() != "experiment") return changed;
  return std::make_shared<Node>(with_scenarios_extended(*changed, "", schema, {}));
}

}  // namespace shoal
