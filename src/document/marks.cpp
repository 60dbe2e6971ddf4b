#include "document/marks.hpp"

#include <fmt/format.h>

#include "document/edit.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

void set_marks(Node& species, std::string_view kind, Node marks) {
  marks.entries.empty() ? species.erase(kind)
                        : species.set(kind, std::make_shared<Node>(std::move(marks)));
}

void add_mark(Node& species, std::string_view kind, const std::string& path,
              const std::string& source) {
  Node marks = species[kind] ? *species[kind] : *make_map();
  marks.set(path, make_scalar(source));
  set_marks(species, kind, std::move(marks));
}

/// What Shoal has written beside the value, or else what its file has at the end of its line.
std::string comment_beside(const Node& value) {
  if (value.comment) return value.comment->beside;
  if (!value.place.source || value.key_line == 0) return "";
  std::string_view line = value.place.source->text;
  for (int before = 1; before < value.key_line && line.find('\n') != std::string_view::npos;
       ++before)
    line.remove_prefix(line.find('\n') + 1);
  line = line.substr(0, line.find('\n'));
  const std::size_t start = line.find(" # ");
  return start == std::string_view::npos ? "" : std::string(trim(line.substr(start + 3)));
}

/// A comment beside a block is of each value within it.
void add_marks_of_comments(Node& species, const Node& value, const std::string& path,
                           std::string comment) {
  if (std::string own = comment_beside(value); !own.empty()) comment = std::move(own);
  if (value.is_map()) {
    for (const auto& [key, inner] : value.entries) {
      if (key != "model")
        add_marks_of_comments(species, *inner, fmt::format("{}.{}", path, key), comment);
    }
  } else if (constexpr std::string_view guess = "ASSUMED: "; comment.starts_with(guess)) {
    add_mark(species, assumed_key, path, comment.substr(guess.size()));
  } else if (comment.starts_with(fitted_key)) {
    add_mark(species, fitted_key, path, comment);
  }
}

bool has_marked_comments(const Node& species) {
  if (!species.place.source) return true;
  const std::string& text = species.place.source->text;
  return text.find("# ASSUMED: ") != std::string::npos ||
         text.find("# fitted") != std::string::npos;
}

}  // namespace

const Node* value_at(const Node* block, const std::string& path) {
  for (const std::string& part : split(path, '.')) {
    if (block == nullptr) break;
    const std::optional<Quantity> index = block->is_list() ? parse_quantity(part) : std::nullopt;
    block = index && index->value >= 0 && index->value < static_cast<double>(block->entries.size())
                ? block->entries[static_cast<std::size_t>(index->value)].value.get()
                : (*block)[part].get();
  }
  return block;
}

NodePtr without_stale_marks(const NodePtr& before, const NodePtr& after) {
  if (!(*before)["species"]) return after;
  return with_each_species(after, [&](const std::string& name, Node& species) {
    const Node* was = (*(*before)["species"])[name].get();
    std::size_t stale = 0;
    for (const std::string_view kind : mark_keys) {
      if (was == nullptr || !(*was)[kind] || !species[kind] || !species[kind]->is_map()) continue;
      Node marks = *species[kind];
      stale += std::erase_if(marks.entries, [&](const Node::Entry& mark) {
        return (*(*was)[kind])[mark.key] == mark.value &&
               value_at(&species, mark.key) != value_at(was, mark.key);
      });
      set_marks(species, kind, std::move(marks));
    }
    return stale > 0;
  });
}

NodePtr with_mark(const NodePtr& document, const std::string& path, std::string_view kind,
                  const std::string& source) {
  return with_each_species(document, [&](const std::string& name, Node& species) {
    const std::string prefix = fmt::format("species.{}.", name);
    if (!path.starts_with(prefix)) return false;
    const std::string own = with_dots(path.substr(prefix.size()));
    for (const std::string_view other : mark_keys) {
      if (!species[other]) continue;
      Node marks = *species[other];
      marks.erase(own);
      set_marks(species, other, std::move(marks));
    }
    add_mark(species, kind, own, source);
    return true;
  });
}

NodePtr with_marks_of_comments(const NodePtr& document) {
  return with_each_species(document, [](const std::string& /*name*/, Node& species) {
    if (species[assumed_key] || species[fitted_key] || !has_marked_comments(species)) return false;
    for (const auto& [key, block] : std::vector(species.entries))
      add_marks_of_comments(species, *block, key, "");
    return species[assumed_key] || species[fitted_key];
  });
}

}  // namespace shoal
