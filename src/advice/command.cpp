#include "advice/command.hpp"

#include <fmt/format.h>

#include "advice/lake_table.hpp"
#include "advice/rule_words.hpp"
#include "document/load.hpp"
#include "document/today.hpp"
#include "experiments/registry.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

struct AdviceFlag {
  FitFlag flag;
  std::string path;  ///< of the key that it sets, where `*` is the species; empty if it does more
};

const std::vector<AdviceFlag>& all_flags() {
  static const std::vector<AdviceFlag> flags = [] {
    std::vector<AdviceFlag> made{
        {{"species", "A name from `shoal species`."}},
        {{"now", "Today's rule, such as \"min 9 in, bag 25\" or \"none\"."}},
        {{"try",
          "A rule to set against it. It replaces today's size limit, bag or season only if it has "
          "one of its own.",
          true}},
        {{"caught_from",
          "The shortest fish that anglers catch, such as \"7 in\". Otherwise it is fitted."},
         "species.*.fishery.vulnerable.length"},
        {{"exploitation", "The share of the legal fish that are harvested in a year, from tags."},
         "experiment.exploitation.mean"},
        {{"exploitation_sd", "Its standard error. The default is 0.05."},
         "experiment.exploitation.sd"},
        {{"hooking_mortality", "The share of released fish that die. The default is 10%."},
         "species.*.fishery.hooking_mortality"},
        {{"crowding",
          "The share by which linf falls at twice today's biomass. Otherwise it is drawn; 0 is "
          "fixed growth."},
         "species.*.growth.crowding"},
        {{"creel", "A file of interviews with anglers, which lets bag limits be judged."},
         "experiment.creel.file"},
        {{"trips", "Angler trips in a year, to go with the creel."}, "experiment.creel.trips"},
        {{"area", "The lake's, such as \"120 acres\", for amounts that are per area."},
         "lake.area"},
        {{"by", "A column of the survey. Each of its values is a lake, with a memo of its own."},
         "experiment.by"},
        {{"lakes", "A table of each lake's species, rule, date and exploitation."},
         "experiment.lakes.file"},
        {{"replicates", "How many draws. The default is 200."}, "experiment.replicates"},
        {{"seed", "Another gives other draws."}, "experiment.seed"}};
    for (const Schema& key : full_schema().find("experiment")->find("survey", "advise")->children) {
      if (key.name != "file")
        made.push_back(
            {{key.name,
              key.help + (key.options.empty() ? "" : " One of: " + join(key.options) + "."),
              key.type == Schema::Type::texts},
             "experiment.survey." + key.name});
    }
    made.push_back({{"set", "Any other key of the scenario, as PATH=VALUE.", true}});
    return made;
  }();
  return flags;
}

Place place_of_key(const std::string& key) {
  return {std::make_shared<Source>(Source{"--" + replace_all(key, "_", "-"), ""})};
}

/// The values given for each flag, by its key.
using Given = std::map<std::string, std::vector<std::string>>;

Given gathered(const std::vector<std::pair<std::string, std::string>>& options) {
  std::vector<std::string> known;
  for (const AdviceFlag& each : all_flags()) known.push_back(each.flag.key);
  Given given;
  for (const auto& [key, text] : options) {
    const auto found = std::ranges::find(known, key);
    if (found == known.end())
      throw InputError(
          fmt::format("advice has no option \"{}\"; {}", excerpt(key), suggest(key, known)));
    if (given.contains(key) && !all_flags()[found - known.begin()].flag.is_repeatable)
      place_of_key(key).refuse("this is given more than once");
    given[key].push_back(text);
  }
  for (const auto& [key, needed] :
       {std::pair{"trips", "creel"}, {"exploitation_sd", "exploitation"}, {"lakes", "by"}}) {
    if (given.contains(key) && !given.contains(needed))
      place_of_key(key).refuse(fmt::format("this needs --{}", needed));
  }
  const bool has_table = given.contains("lakes");
  for (const auto& [key, example] : {std::pair{"species", "'black crappie'"},
                                     {"now", "'min 9 in, bag 25', or --now none"},
                                     {"try", "'min 10 in'"}}) {
    if (!given.contains(key) && !has_table)
      throw InputError(fmt::format("advice needs --{0}, such as --{0} {1}", key, example));
  }
  return given;
}

/// Where the lakes have their own, that of the first stands in the scenario.
std::string species_of(const Given& given) {
  if (given.contains("species")) return given.at("species").front();
  std::string first = LakeTable(given.at("lakes").front(), "").first_species();
  if (first.empty())
    throw InputError("advice needs --species, or a column `species` in the table of lakes");
  return first;
}

}  // namespace

std::vector<FitFlag> advice_flags() {
  std::vector<FitFlag> flags;
  for (const AdviceFlag& each : all_flags()) flags.push_back(each.flag);
  return flags;
}

NodePtr advice_scenario(const std::string& survey,
                        const std::vector<std::pair<std::string, std::string>>& options) {
  if (survey.ends_with(".yaml"))
    throw InputError(survey + " is a scenario, so run it with `shoal run`");
  Given given = gathered(options);
  const Place command{std::make_shared<Source>(Source{"shoal advise", ""})};
  const std::string like = species_of(given);
  const std::string name = given.contains("lakes")
                               ? "fish"
                               : replace_all(replace_all(lowercase(like), " ", "_"), ".", "");
  Node experiment =
      *make_map({{"type", make_scalar("advise", command)},
                 {"survey", make_map({{"file", make_scalar(survey, command)}}, command)}},
                command);
  Node rules = *make_map({}, place_of_key("try"));
  for (const std::string& words : given["try"])
    rules.set(words, rule_from_words(words, rules.place));
  if (!rules.entries.empty())
    experiment.set("regulations", std::make_shared<Node>(std::move(rules)));
  NodePtr document = make_map(
      {{"species", make_map({{name, make_map({{"like", make_scalar(like, place_of_key("species"))}},
                                             command)}},
                            command)},
       {"experiment", std::make_shared<Node>(std::move(experiment))}},
      command);
  for (const std::string& words : given["now"])
    document =
        with_rules(document, name, *rule_from_words(words, place_of_key("now")), full_schema());
  for (const auto& [flag, path] : all_flags()) {
    std::vector<NodePtr> values;
    for (const std::string& text : given[flag.key])
      values.push_back(make_scalar(text, place_of_key(flag.key)));
    if (path.empty() || values.empty()) continue;
    document = Path(replace_all(path, "*", name), values.front()->place, full_schema(), document)
                   .set(document, flag.is_repeatable ? make_list(values) : values.front());
  }
  for (const std::string& setting : given["set"])
    document = apply_setting(document, setting, full_schema());
  return document;
}

}  // namespace shoal
