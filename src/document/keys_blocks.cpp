/// Keys that hold blocks, and the choice among a block's laws.

#include <fmt/format.h>

#include "document/edit.hpp"
#include "document/keys.hpp"
#include "support/text.hpp"

namespace shoal {

using Type = Schema::Type;

Schema Keys::describe(Body body) {
  Schema schema;
  Reading nothing;
  Keys keys;
  keys.described_ = &schema;
  keys.reading_ = &nothing;
  body(keys);
  return schema;
}

NodePtr Keys::read(const NodePtr& block, const Schema& schema, Reading& reading, Body body) {
  Keys keys;
  keys.schema_ = &schema;
  keys.reading_ = &reading;
  keys.name_ = schema.name;
  return keys.run(block, body);
}

NodePtr Keys::enter(const NodePtr& node, const Schema& schema, Name outer, Name name, Body body) {
  Keys keys;
  keys.schema_ = &schema;
  keys.reading_ = reading_;
  keys.parent_ = this;
  keys.outer_ = outer;
  keys.name_ = name;
  return keys.run(node, body);
}

NodePtr Keys::run(const NodePtr& node, Body body) {
  const NodePtr expanded = node->is_map() ? nullptr : expand(node);
  node_ = expanded ? expanded.get() : node.get();
  check_keys();
  body(*this);
  if (!reading_->echo) return nullptr;
  return expanded ? node : make_map(std::move(echo_), node->place);
}

/// The block that a bare word stands for.
NodePtr Keys::expand(const NodePtr& node) const {
  if (node->is_scalar()) {
    const std::string& key = schema_->shorthand.empty() ? schema_->selector : schema_->shorthand;
    if (!key.empty() && !node->quantity) return make_map({{key, node}}, node->place);
    const Schema* flag = schema_->find(node->text);
    if (flag != nullptr && flag->type == Type::flag)
      return make_map({{node->text, make_scalar("true", node->place)}}, node->place);
  }
  (node->is_scalar() ? node->place : node->key_place())
      .refuse(fmt::format("{} must be a block of keys{}", path(),
                          node->is_null() ? ", and is empty" : ""),
              fmt::format("its keys are: {}. {}", join(schema_->keys()), schema_->help));
}

void Keys::check_keys() const {
  const Name choice = schema_->choice_in(*node_);
  const Schema* selector = schema_->selector.empty() ? nullptr : schema_->find(schema_->selector);
  const bool chosen = selector != nullptr &&
                      std::ranges::find(selector->options, choice) != selector->options.end();
  if (selector != nullptr && !chosen && has(selector->name)) {
    const std::string hint = suggest(choice, selector->options);
    given(selector->name)
        ->place.refuse(
            fmt::format("unknown {} \"{}\" in {}", selector->name, excerpt(choice), path()),
            hint.ends_with('?')
                ? fmt::format("{} The choices are: {}", hint, join(selector->options))
                : hint);
  }
  for (const auto& [key, value] : node_->entries) {
    const Schema* child = schema_->find(key, choice);
    if (child == nullptr) {
      value->key_place().refuse(fmt::format("unknown key \"{}\" in {}", excerpt(key), path()),
                                suggest(key, schema_->keys(choice)));
    }
    if (chosen && !child->when.empty() && child->when != choice) {
      value->key_place().refuse(fmt::format("{} would be ignored: it belongs to {} {}, not {}",
                                            path(key), selector->name, child->when, choice),
                                "the keys here are: " + join(schema_->keys(choice)));
    }
  }
}

void Keys::declare_block(Name name, Type type, Help help, Body body) {
  Schema inner = describe(body);
  Schema& schema = declare(name, type, help);
  schema.children = std::move(inner.children);
  schema.selector = inner.selector;
  schema.shorthand = inner.shorthand;
  schema.indivisible = inner.indivisible;
}

bool Keys::maybe_block(Name name, Help help, Body body) {
  if (!reading()) declare_block(name, Type::block, help, body);
  if (!has(name)) return false;
  NodePtr echo = enter((*node_)[name], *schema_->find(name, choice_), "", name, body);
  if (echo) echo_.push_back({std::string(name), std::move(echo)});
  return true;
}

void Keys::block(Name name, Help help, Body body) {
  maybe_block(name, help, body);
  require(name);
}

void Keys::default_block(Name name, Help help, Body body) {
  if (maybe_block(name, help, body) || !reading()) return;
  static const NodePtr empty = make_map();
  NodePtr echo = enter(empty, *schema_->find(name, choice_), "", name, body);
  if (echo) echo_.push_back({std::string(name), std::move(echo)});
}

void Keys::each_named(Name name, Help help, Body body) {
  if (!reading()) declare_block(name, Type::named, help, body);
  if (!has(name)) return;
  const Node& named = *given(name);
  if (!named.is_map()) refuse(name, "this must be a map from names to blocks");
  std::vector<Node::Entry> echoes;
  for (const auto& [key, value] : named.entries) {
    if (trim(key).empty() || excerpt(key, 200) != key) {
      value->key_place().refuse(path(name) + ": a name must be one line of 1 to 200 characters");
    }
    NodePtr echo = enter(value, *schema_->find(name, choice_), name, key, body);
    if (echo) echoes.push_back({key, std::move(echo)});
  }
  if (reading_->echo)
    echo_.push_back({std::string(name), make_map(std::move(echoes), named.place)});
}

NodePtr Keys::each_named_or_rows(Name name, Help help, Body body) {
  if (has(name) && given(name)->is_list()) return take(name);
  each_named(name, help, body);
  if (!reading()) described_->children.back().takes_rows = true;
  return nullptr;
}

bool Keys::each_item(Name name, Help help, Body body) {
  if (!reading()) declare_block(name, Type::items, help, body);
  if (!has(name)) return false;
  const NodePtr& list = (*node_)[name];
  const Schema& schema = *schema_->find(name, choice_);
  pass_on_notes(name);
  NodePtr echo;
  if (list->is_list()) {
    std::vector<NodePtr> echoes;
    for (std::size_t index = 0; index < list->entries.size(); ++index) {
      NodePtr item = enter(list->entries[index].value, schema, name, std::to_string(index), body);
      if (item) echoes.push_back(std::move(item));
    }
    if (reading_->echo) echo = make_list(echoes, list->place);
  } else {
    echo = enter(list, schema, "", name, body);
  }
  if (echo) echo_.push_back({std::string(name), std::move(echo)});
  return true;
}

void Keys::choose(Name selector, Help help, std::initializer_list<Choice> choices, Name fallback) {
  std::vector<Option> options;
  options.reserve(choices.size());
  for (const Choice& choice : choices) options.push_back({choice.name, choice.help});
  choose_among(
      selector, help, options, [&](std::size_t each) { choices.begin()[each].declare(); },
      fallback);
}

void Keys::choose_among(Name selector, Help help, const std::vector<Option>& options,
                        Callback<void(std::size_t)> declare, Name fallback) {
  if (!reading()) {
    described_->selector = selector;
    Schema key{.name = std::string(selector),
               .type = Type::word,
               .help = std::string(help),
               .required = fallback.empty(),
               .fallback = std::string(fallback)};
    for (const Option& option : options) {
      key.options.emplace_back(option.name);
      key.option_help.emplace_back(option.help);
    }
    described_->children.insert(described_->children.begin(), std::move(key));
  } else if (!has(selector) && fallback.empty()) {
    place_of("").refuse(fmt::format("{} needs the key \"{}\"", path(), selector),
                        "choose from: " + join(schema_->find(selector)->options));
  }
  const Name chosen = reading() ? schema_->choice_in(*node_) : "";
  if (reading() && reading_->echo)
    echo_.insert(echo_.begin(), {std::string(selector), make_scalar(std::string(chosen))});
  for (std::size_t each = 0; each < options.size(); ++each) {
    if (reading() && options[each].name != chosen) continue;
    choice_ = options[each].name;
    declare(each);
  }
  choice_ = chosen;
}

void Keys::borrow(Name name, const Keys& from) {
  if (reading()) {
    take(name);
    return;
  }
  described_->children.emplace_back(*from.described_->find(name)).required = false;
}

NodePtr Keys::read_with(const NodePtr& overlay, Body body) const {
  Keys keys;
  keys.schema_ = schema_;
  keys.reading_ = reading_;
  keys.parent_ = parent_;
  keys.outer_ = outer_;
  keys.name_ = name_;
  return keys.run(merge_block(std::make_shared<Node>(*node_), overlay, *schema_), body);
}

void Keys::shorthand(Name name) {
  if (!reading()) described_->shorthand = name;
}

void Keys::indivisible() {
  if (!reading()) described_->indivisible = true;
}

}  // namespace shoal
