#include "experiments/regulation_search.hpp"

#include <fmt/format.h>

#include "document/yaml.hpp"
#include "scenario/sweep.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t most_values = 200;
constexpr std::size_t most_candidates = 200'000;
constexpr std::array<std::string_view, 4> kinds{"minimum", "maximum", "protected_slot",
                                                "harvest_slot"};

std::vector<double> values_to_try(const Keys& keys, Keys::Name name, const NodePtr& given,
                                  const Measure& measure) {
  std::vector<double> values = Values::numbers(given, keys.path(name), measure, most_values);
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

std::vector<Regulation> size_limits(const Keys& keys, const NodePtr& given,
                                    const std::vector<NodePtr>& wanted) {
  for (const NodePtr& kind : wanted) {
    if (std::ranges::find(kinds, kind->text) == kinds.end())
      kind->place.refuse(fmt::format("unknown kind of limit \"{}\"", excerpt(kind->text)),
                         suggest(kind->text, {kinds.begin(), kinds.end()}));
  }
  const std::vector<double> lengths =
      values_to_try(keys, "lengths", given, measures::length.above(0));
  std::vector<Regulation> limits;
  for (const std::string_view kind : kinds) {
    if (keys.has("kinds") && std::ranges::find(wanted, kind, &Node::text) == wanted.end()) continue;
    for (auto lower = lengths.begin(); lower != lengths.end(); ++lower) {
      if (kind == "minimum") limits.push_back(size_limit(kind, *lower, infinity, given->place));
      if (kind == "maximum") limits.push_back(size_limit(kind, 0, *lower, given->place));
      for (auto upper = lower + 1; upper != lengths.end() && kind.ends_with("slot"); ++upper)
        limits.push_back(size_limit(kind, *lower, *upper, given->place));
    }
  }
  if (limits.empty()) keys.refuse("lengths", "these make no regulation of the kinds chosen");
  return limits;
}

/// Each of the candidates with each of this many choices.
void multiply(const Keys& keys, std::vector<Regulation>& candidates, std::size_t choices,
              Callback<Regulation(const Regulation&, std::size_t)> with) {
  if (candidates.size() * choices > most_candidates)
    keys.refuse("",
                fmt::format("this makes more than the limit of {} regulations", most_candidates));
  std::vector<Regulation> more;
  for (const Regulation& candidate : candidates) {
    for (std::size_t choice = 0; choice < choices; ++choice)
      more.push_back(with(candidate, choice));
  }
  candidates = std::move(more);
}

/// Each of the candidates with each value of each path.
void add_varied(const Keys& keys, const NodePtr& varied, std::vector<Regulation>& candidates) {
  if (!varied->is_map() || varied->entries.empty())
    keys.refuse("vary", "this must map paths to values",
                "such as species.walleye.stocking.0.number: [0, 5000]");
  for (const auto& [text, given] : varied->entries) {
    const Path path = scenario_path(text, given->key_place(), keys.context().document);
    const bool is_number = path.holds_number() || given->is_map();
    const Measure measure = is_number ? path.measure() : Measure{};
    const Values values(given, text, is_number ? &measure : nullptr, keys.context().frame);
    const std::vector<std::string> steps = split(with_dots(text), '.');
    std::string name;
    for (std::size_t step = steps.front() == "species" ? 2 : 0; step < steps.size(); ++step)
      name += is_digit(steps[step].front()) || steps[step] == "fishery"
                  ? ""
                  : replace_all(steps[step], "_", " ") + " ";
    multiply(keys, candidates, values.size(),
             [&, &text = text](Regulation candidate, std::size_t each) {
               const NodePtr value = values[each];
               candidate.settings.push_back({text, value});
               candidate.name += (candidate.name.empty() ? "" : ", ") + name +
                                 (value->is_scalar() ? value->text : to_flow(*value));
               return candidate;
             });
  }
}

}  // namespace

RegulationSearch declare_search(Keys& keys) {
  RegulationSearch search;
  const NodePtr lengths =
      keys.free("lengths", "The size limits to try: a list, or a range {from, to, step}.");
  const std::vector<NodePtr> wanted = keys.texts(
      "kinds", "Any of minimum, maximum, protected_slot and harvest_slot. All, if absent.");
  const NodePtr bags = keys.free("bag_limits", "The bags to try with each, likewise.");
  const NodePtr seasons = keys.free(
      "seasons",
      "The closed seasons to try with each, by name, such as {open: [], spring: [Apr, May]}.");
  const NodePtr varied = keys.free("vary",
                                   "Any other paths to try with each, such as that of a stocking's "
                                   "number, each with a list or a range.");
  for (const NodePtr& text :
       keys.texts("goals",
                  "Formulas to make as large as can be. Put a minus before one to make it small."))
    search.goals.emplace_back(text);
  for (const NodePtr& text :
       keys.texts("constraints", "Formulas that must hold, such as `spr >= 0.35`."))
    search.constraints.emplace_back(text);
  keys.require("goals");
  if (!keys.reading()) return search;

  if ((!bags && !seasons && !varied) || keys.has("kinds")) keys.require("lengths");
  if (search.goals.empty()) keys.refuse("goals", "the list is empty");
  for (const Formula& constraint : search.constraints) {
    if (constraint.text().find_first_of("<>") == std::string::npos)
      keys.refuse("constraints", fmt::format("\"{}\" compares nothing", excerpt(constraint.text())),
                  "write it as spr >= 0.35");
  }
  search.candidates =
      lengths ? size_limits(keys, lengths, wanted) : std::vector<Regulation>{{"", make_map()}};
  if (bags) {
    const std::vector<double> limits = values_to_try(keys, "bag_limits", bags, measures::whole);
    multiply(
        keys, search.candidates, limits.size(), [&](const Regulation& candidate, std::size_t each) {
          Regulation bagged = candidate.with("bag_limit", make_number(limits[each], bags->place),
                                             fmt::format("bag of {:g}", limits[each]));
          bagged.bag_limit = limits[each];
          return bagged;
        });
  }
  if (varied) add_varied(keys, varied, search.candidates);
  if (!seasons) return search;
  if (!seasons->is_map() || seasons->entries.empty())
    keys.refuse("seasons", "this must map names to lists of closed seasons",
                "such as {open: [], spring: [Apr, May]}");
  multiply(keys, search.candidates, seasons->entries.size(),
           [&](const Regulation& candidate, std::size_t each) {
             const auto& [name, closed] = seasons->entries[each];
             Regulation timed = candidate.with("closed", closed, name);
             timed.season = name;
             return timed;
           });
  return search;
}

}  // namespace shoal
