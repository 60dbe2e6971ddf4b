#include "document/schema.hpp"

namespace shoal {

const Schema* Schema::find(std::string_view key, std::string_view choice) const {
  const Schema* other = nullptr;
  for (const Schema& child : children) {
    if (child.name != key) continue;
    if (child.when.empty() || child.when == choice) return &child;
    if (other == nullptr) other = &child;
  }
  return other;
}

bool Schema::allows(std::string_view key, std::string_view choice) const {
  const Schema* child = find(key, choice);
  return child != nullptr && (child->when.empty() || child->when == choice);
}

std::vector<std::string> Schema::keys(std::string_view choice) const {
  std::vector<std::string> names;
  for (const Schema& child : children) {
    const bool wanted = choice.empty() || child.when.empty() || child.when == choice;
    if (wanted && std::ranges::find(names, child.name) == names.end()) names.push_back(child.name);
  }
  return names;
}

std::string_view Schema::choice_in(const Node& block) const {
  if (selector.empty()) return "";
  if (block.is_scalar()) return block.text;
  if (const NodePtr& given = block[selector]) return given->text;
  const Schema* key = find(selector);
  return key != nullptr ? key->fallback : std::string_view();
}

}  // namespace shoal
