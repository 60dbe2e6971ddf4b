#include "document/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "document/edit.hpp"
#include "document/marks.hpp"
#include "document/repeats.hpp"
#include "document/today.hpp"
#include "document/yaml.hpp"
#include "shoal/error.hpp"
#include "support/files.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t longest_chain = 32;
/// Scenarios within scenarios can double the count with each file.
constexpr std::size_t most_extensions = 10'000;

/// Checked before all else, since a newer file may differ in any way.
void check_format(const Node& document) {
  const NodePtr& format = document["format"];
  if (format && format->quantity && format->quantity->value > scenario_format) {
    format->place.refuse(
        fmt::format("format {} is newer than Shoal {} can read", format->text, version()),
        fmt::format("this version reads format {}; install a newer Shoal", scenario_format));
  }
}

/// Reads a document and the files that it extends.
class Loader {
 public:
  explicit Loader(const Schema& schema) : schema_(&schema) {}

  /// `path` is the document's own file, or empty.
  NodePtr complete(const NodePtr& own, const std::string& path) {
    if (!own->is_map()) {
      own->place.refuse(
          own->is_null() ? "the file is empty" : "a scenario is a block of keys, and this is not",
          "`shoal init` writes one to start from");
    }
    check_format(*own);
    chain_.push_back(path);
    identities_.push_back(identity(path));
    NodePtr whole = extend(
        with_scenarios_extended(*read_file_references(with_marks_of_comments(own), path), path),
        path);
    chain_.pop_back();
    identities_.pop_back();
    return whole;
  }

  /// An experiment's own scenarios may extend files too.
  Node with_scenarios_extended(Node document, const std::string& path) {
    const NodePtr experiment = document["experiment"];
    if (!experiment || !(*experiment)["scenarios"]) return document;
    Node scenarios = *(*experiment)["scenarios"];
    for (Node::Entry& entry : scenarios.entries) entry.value = extend(*entry.value, path);
    Node changed = *experiment;
    changed.set("scenarios", std::make_shared<Node>(std::move(scenarios)));
    document.set("experiment", std::make_shared<Node>(std::move(changed)));
    return document;
  }

 private:
  struct Loaded {
    NodePtr document;
    std::size_t extensions = 0;  ///< that it took to complete
    std::size_t depth = 0;       ///< in the chain; from any deeper, its own chain may be too long
  };

  NodePtr extend(Node document, const std::string& path) {
    const NodePtr base = document["extends"];
    document.erase("extends");
    if (!base) return std::make_shared<Node>(std::move(document));
    if (!base->is_scalar()) base->place.refuse("extends must name one file");
    const NodePtr below = load_base(beside(path, base->text), base->place);
    return without_stale_marks(below,
                               merge(below, std::make_shared<Node>(std::move(document)), *schema_));
  }

  NodePtr load_base(const std::string& path, const Place& named_at) {
    const std::string file = identity(path);
    if (std::ranges::find(identities_, file) != identities_.end())
      named_at.refuse("extends makes a loop", fmt::format("{} -> {}", join(chain_, " -> "), path));
    if (chain_.size() > longest_chain)
      named_at.refuse(fmt::format("extends goes deeper than the limit of {} files", longest_chain));
    count_extensions(1, named_at);

    // A link to a file seeks what it names from the link's own folder.
    Loaded& loaded = loaded_[{file, identity(beside(path, "."))}];
    if (loaded.document) repeats_.add(*loaded.document, named_at);
    if (loaded.document && chain_.size() <= loaded.depth) {
      count_extensions(loaded.extensions, named_at);
      return loaded.document;
    }
    std::string bytes;
    try {
      bytes = read_bytes(path, largest_yaml);
    } catch (const InputError& error) {
      named_at.refuse(fmt::format("extends: {}", error.what()),
                      "the path is taken from this file's folder");
    }
    const std::size_t before = extensions_;
    loaded.document = complete(parse_yaml(bytes, path), path);
    loaded.extensions = extensions_ - before;
    loaded.depth = chain_.size();
    return loaded.document;
  }

  void count_extensions(std::size_t more, const Place& place) {
    extensions_ += more;
    if (extensions_ > most_extensions) {
      place.refuse(fmt::format("extends takes in more than the limit of {} files", most_extensions),
                   "a file counts each time that a scenario leads to it");
    }
  }

  const Schema* schema_;
  std::vector<std::string> chain_;       ///< the files being completed, outermost first
  std::vector<std::string> identities_;  ///< of those files
  std::map<std::pair<std::string, std::string>, Loaded> loaded_;  ///< by file and folder
  std::size_t extensions_ = 0;
  RepeatedValues repeats_;
};

}  // namespace

NodePtr complete_document(const NodePtr& own, const Schema& schema) {
  return Loader(schema).complete(own, "");
}

NodePtr load_document(const std::string& path, const Schema& schema) {
  return Loader(schema).complete(read_yaml(path), path);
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
  changed = keeping_today(document, without_stale_marks(document, changed));
  check_format(*changed);
  if (target.first_key() != "experiment") return changed;
  return std::make_shared<Node>(Loader(schema).with_scenarios_extended(*changed, ""));
}

}  // namespace shoal
