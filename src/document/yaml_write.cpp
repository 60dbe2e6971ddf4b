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

}  // namespace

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
