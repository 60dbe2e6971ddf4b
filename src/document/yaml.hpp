#pragma once

#include "document/node.hpp"

namespace shoal {

/// Limits on a YAML file, so that no input can exhaust the machine.
inline constexpr std::size_t largest_yaml = 8U << 20U;
inline constexpr std::size_t deepest_nesting = 32;
inline constexpr std::size_t most_nodes = 1'000'000;  ///< with every alias expanded

/// Parses one document, forgiving tab indents, curly quotes and decimal commas where they can mean
/// only one thing. With `show_lines` off, messages give the source's name alone.
NodePtr parse_yaml(std::string_view bytes, const std::string& name, bool show_lines = true);
NodePtr read_yaml(const std::string& path);

/// Block style, with short lists and maps of scalars on one line.
std::string to_yaml(const Node& node);
/// A map, with the comments of its nodes.
std::string to_commented_yaml(const Node& node);
/// All on one line.
std::string to_flow(const Node& node);

}  // namespace shoal
