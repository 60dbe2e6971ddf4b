#include "fit/command.hpp"

#include <fmt/format.h>

#include "experiments/registry.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::string_view type_prefix = "fit_";

const Schema& experiment_keys() { return *full_schema().find("experiment"); }

Place place_of_flag(std::string text) {
  return {std::make_shared<Source>(Source{std::move(text), ""})};
}

}  // namespace

std::vector<FitFlag> fit_flags() {
  std::vector<FitFlag> flags;
  for (const Schema& key : experiment_keys().children) {
    if (key.when.starts_with(type_prefix) && key.name != "data" &&
        std::ranges::count(flags, key.name, &FitFlag::key) == 0)
      flags.push_back(
          {key.name, key.help + (key.options.empty() ? "" : " One of: " + join(key.options) + "."),
           key.type == Schema::Type::texts});
  }
  return flags;
}

std::vector<std::string> law_names() {
  std::vector<std::string> names;
  for (const ExperimentType& type : experiment_types()) {
    if (type.name.starts_with(type_prefix))
      names.push_back(replace_all(std::string(type.name.substr(type_prefix.size())), "_", "-"));
  }
  return names;
}

FitCommand::FitCommand(const std::string& law, const std::string& file,
                       const std::vector<std::pair<std::string, std::string>>& options) {
  if (std::ranges::count(law_names(), law) == 0)
    throw InputError(
        fmt::format("there is no fit of \"{}\"; {}", excerpt(law), suggest(law, law_names())));
  const std::string type = std::string(type_prefix) + replace_all(law, "-", "_");
  const Place command = place_of_flag("shoal fit");
  Node block = *make_map(
      {{"type", make_scalar(type, command)}, {"data", make_scalar(file, command)}}, command);
  std::vector<std::string> known;
  for (const FitFlag& flag : fit_flags()) known.push_back(flag.key);
  for (const auto& [key, text] : options) {
    if (std::ranges::count(known, key) == 0)
      throw InputError(
          fmt::format("a fit has no option \"{}\"; {}", excerpt(key), suggest(key, known)));
    const std::string flag = "--" + replace_all(key, "_", "-");
    if (!experiment_keys().allows(key, type)) {
      warnings.push_back("this fit does not use " + flag);
      continue;
    }
    NodePtr value = make_scalar(text, place_of_flag(flag));
    if (experiment_keys().find(key, type)->type == Schema::Type::texts) {
      Node list = block[key] ? *block[key] : *make_list({}, value->place);
      list.entries.push_back({"", value});
      value = std::make_shared<Node>(std::move(list));
    } else if (block[key]) {
      throw InputError(flag + " is given more than once");
    }
    if (!text.empty()) block.set(key, value);
  }
  document = make_map({{"experiment", std::make_shared<Node>(std::move(block))}}, command);
}

}  // namespace shoal
