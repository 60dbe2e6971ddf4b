#pragma once

/// Other values for each key of a scenario, made from the keys' declarations.

#include "tests/support/testing.hpp"

namespace shoal::test {

/// A key that holds a value, and not a block.
struct Leaf {
  std::string path;
  const Schema* key = nullptr;
  NodePtr value;

  /// Other values that its declaration allows, the nearest first. A null takes the key away.
  std::vector<NodePtr> alternatives(const Frame& frame) const;
};

std::vector<Leaf> leaves_of(const NodePtr& document);

/// What tells a declaration from all others, wherever it is repeated.
std::string identity_of(const Schema& key);

/// The greatest relative difference between two cells. It is 1 if text or shapes differ.
double greatest_difference(const Results& one, const Results& other);

}  // namespace shoal::test
