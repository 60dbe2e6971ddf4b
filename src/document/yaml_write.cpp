#include <yaml-cpp/emitter.h>

#include <algorithm>

#include "document/yaml.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t longest_flow = 72;

void emit_text(YAML::Emitter& out, const std::string& text) {
  // The reader mends curly quotes and commas that stand bare.
  // And readers of YAML 1.1 take these words for true and false.
  const std::string word = lowercase(text.substr(0, 4));
  const bool is_flag_word = word == "yes" || word == "no" || word == "on" || word == "off";
  if (is_flag_word || text.find_first_of(",\xE2") != std::string::npos) out << YAML::DoubleQuoted;
  out << text;
}

void emit(YAML::Emitter& out, const Node& node, bool flow, int depth) {
  if (node.is_scalar()) return emit_text(out, node.text);
  if (node.is_null()) {
    out << YAML::Null;
    return;
  }
  const bool all_scalars =
      std::ranges::all_of(node.entries, [](auto& entry) { return entry.value->is_scalar(); });
  if (!flow && depth > 0) {
    flow = (node.is_list() && all_scalars) ||
           ((all_scalars || node.is_list()) && node.entries.size() < longest_flow &&
            to_flow(node).size() < longest_flow);
  }
  if (flow) out << YAML::Flow;
  out << (node.is_map() ? YAML::BeginMap : YAML::BeginSeq);
  for (const auto& [key, value] : node.entries) {
    if (node.is_map()) emit_text(out, key);
    emit(out, *value, flow, depth + 1);
  }
  out << (node.is_map() ? YAML::EndMap : YAML::EndSeq);
}

bool has_comments_within(const Node& node) {
  return std::ranges::any_of(node.entries, [](const Node::Entry& entry) {
    return entry.value->comment || has_comments_within(*entry.value);
  });
}

std::string heading_of(const Node& node, const std::string& indent) {
  std::string lines;
  for (const std::string& line : node.comment ? node.comment->above : std::vector<std::string>{})
    lines += indent + "# " + excerpt(line, 2000) + "\n";
  return lines;
}

/// yaml-cpp cannot put a comment on a line of its own above a key, so it writes only the values
/// here.
void write_commented(const Node& block, const std::string& indent, std::string& text) {
  for (const auto& [key, value] : block.entries) {
    if (const std::string heading = heading_of(*value, indent); !heading.empty())
      text += "\n" + heading;
    const bool has_own = value->comment && !value->comment->beside.empty();
    const std::string end = has_own ? "  # " + excerpt(value->comment->beside, 2000) + "\n" : "\n";
    const std::string flow = to_flow(*value);
    const bool is_long = flow.size() > longest_flow;
    text += indent + to_flow(*make_scalar(key)) + ":";
    if (value->is_map() && (is_long || has_comments_within(*value) ||
                            (indent.empty() && !has_own && !value->entries.empty()))) {
      text += end;
      write_commented(*value, indent + "  ", text);
    } else if (value->is_list() && is_long && value->entries.front().value->is_map()) {
      text += end;
      for (const Node::Entry& row : value->entries)
        text += indent + "  - " + to_flow(*row.value) + "\n";
    } else {
      text.append(" ").append(flow).append(end);
    }
  }
}

}  // namespace

std::string to_commented_yaml(const Node& node) {
  std::string text = heading_of(node, "");
  write_commented(node, "", text);
  return text;
}

std::string to_yaml(const Node& node) {
  YAML::Emitter out;
  emit(out, node, false, 0);
  return std::string(out.c_str()) + "\n";
}

std::string to_flow(const Node& node) {
  YAML::Emitter out;
  emit(out, node, true, 0);
  return out.c_str();
}

}  // namespace shoal
