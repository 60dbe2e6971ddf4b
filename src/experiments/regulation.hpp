#pragma once

#include "document/keys.hpp"
#include "models/math.hpp"

namespace shoal {

/// Keys to lay over one species' fishery, with any stocking or thinning.
struct Regulation {
  std::string name;
  NodePtr rules;

  // For those that a search makes
  std::string_view kind;
  double lower = unknown;
  double upper = unknown;
  double bag_limit = unknown;
  std::string season;
  std::vector<Node::Entry> settings;  ///< values of any other keys, by their paths

  /// The same with one more key of the fishery, which `words` name.
  Regulation with(std::string_view key, NodePtr value, const std::string& words) const;

  NodePtr laid_over(const NodePtr& document, const std::string& species) const;

  /// The species' own `changes` come after a regulation, and so may undo it.
  void warn_if_undone(const Node& species, std::vector<Warning>& warnings) const;
};

/// The key `regulations`.
std::vector<Regulation> declare_regulations(Keys& keys, Keys::Help help);

/// `kind` is minimum, maximum, protected_slot or harvest_slot. An absent bound is 0 or infinite.
Regulation size_limit(std::string_view kind, double lower, double upper, const Place& place);

}  // namespace shoal
