#pragma once

/// Changing a document: `extends`, `--set` and `vary` all come down to these.

#include "document/schema.hpp"
#include "support/callback.hpp"

namespace shoal {

/// `base` with `over` laid on it. Maps merge key by key and null removes a key. A block that names
/// another model replaces the base's block, and a key displaces its rivals.
NodePtr merge(const NodePtr& base, const NodePtr& over, const Schema& schema);

/// The same for one block of a list or of a map of names, whose schema that is.
NodePtr merge_block(const NodePtr& base, const NodePtr& over, const Schema& schema);

/// The document with a change made to a copy of each species. The change says whether it made any.
NodePtr with_each_species(const NodePtr& document,
                          Callback<bool(const std::string& name, Node& species)> change);

Frame frame_of(const Node& document);

/// The first amount in the document that is written per area; null if none is.
const Node* find_per_area(const Node& document);
bool is_per_acre(const Node& amount);

/// A path with dots in place of any brackets.
std::string with_dots(std::string_view path);

/// The paths at which two documents differ. A list counts as one value.
std::vector<std::string> differing_paths(const NodePtr& one, const NodePtr& other);

/// A key's address, such as `species.bass.fishery.keep.0.from` or
/// `species.bass.fishery.keep[0].from`.
class Path {
 public:
  /// Refuses a path that the schema does not have. Where a name has dots of its own, `document`
  /// tells where it ends.
  Path(std::string text, Place place, const Schema& root, const NodePtr& document);

  const std::string& text() const { return text_; }
  /// The same address, under the text that the user gave it.
  Path shown_as(std::string text) && {
    text_ = std::move(text);
    return std::move(*this);
  }
  const Place& place() const { return place_; }
  const std::string& first_key() const { return steps_.front().key; }

  bool holds_number() const;
  /// What the key's number must be. Refuses a key that holds no single number.
  Measure measure() const;

  /// Null if the document does not have it.
  NodePtr get(const NodePtr& document) const;

  /// Whether the document has a value there, and not the one that is the default.
  bool differs_from_default(const NodePtr& document) const;

  /// The number there, or the key's default.
  double number(const NodePtr& document) const;

  /// A document with this value there. A map merges with what is there; null removes the key.
  NodePtr set(const NodePtr& document, const NodePtr& value) const;

  /// The same for a number in base units, which is rounded if the key needs a whole one.
  NodePtr set(const NodePtr& document, double value) const;

 private:
  struct Step {
    std::string key;
    const Schema* schema = nullptr;  ///< of the key, or of the list or names that it is one of
    enum class Kind { key, name, index } kind = Kind::key;
  };

  static NodePtr child(const NodePtr& node, const Step& step);
  NodePtr set_from(std::size_t depth, const NodePtr& node, const NodePtr& value) const;
  NodePtr with_item(const NodePtr& list, std::size_t index, const NodePtr& item) const;

  std::string text_;
  Place place_;
  const Schema* root_;
  std::vector<Step> steps_;
};

}  // namespace shoal
