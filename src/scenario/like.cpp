#include "scenario/like.hpp"

#include <fmt/format.h>

#include "document/edit.hpp"
#include "document/load.hpp"
#include "document/marks.hpp"
#include "models/mortality/longevity.hpp"
#include "scenario/scenario.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// A block of a species, and where its values are from.
struct Supplied {
  std::string key;
  NodePtr block;
  std::string source;
};

/// Among the user's own rows, if there are any, and then the shipped ones.
NodePtr find_species(const Node& like) {
  const NodePtr name = like.is_map() ? like["name"] : std::make_shared<Node>(like);
  if (!name || !name->is_scalar() || like.entries.size() > (like["table"] ? 2U : 1U))
    like.key_place().refuse("like must be a species' name, or {name: ..., table: FILE.csv}");
  std::vector<std::string> names;
  for (const Node* table : {like["table"].get(), &shipped_species()}) {
    for (std::size_t row = 0; table != nullptr && row < table->entries.size(); ++row) {
      const NodePtr& own = (*table->entries[row].value)["name"];
      if (!own) table->place.refuse("each row of a table of species needs a cell under `name`");
      if (lowercase(own->text) == replace_all(lowercase(name->text), "_", " "))
        return table->entries[row].value;
      names.push_back(own->text);
    }
  }
  name->place.refuse(fmt::format("there is no species \"{}\"", excerpt(name->text)),
                     suggest(lowercase(name->text), names));
}

/// A block whose cells the row lacks is left out.
std::vector<Supplied> supplied_by(const Node& row, const Place& place) {
  std::vector<Supplied> blocks;
  const auto text = [&](std::string_view column) {
    return row[column] ? row[column]->text : "the table";
  };
  const auto word = [&](const std::string& value) { return make_scalar(value, place); };
  const auto cell = [&](std::string_view column) {
    return row[column] ? word(row[column]->text) : nullptr;
  };
  const auto length = [&](std::string_view column) {
    const bool is_bare = row[column] && row[column]->quantity && !row[column]->quantity->unit;
    return is_bare ? word(row[column]->text + " mm") : cell(column);
  };
  const auto add = [&](std::string key, std::vector<Node::Entry> entries,
                       const std::string& source) {
    if (std::ranges::all_of(entries,
                            [](const Node::Entry& entry) { return entry.value != nullptr; }))
      blocks.push_back({std::move(key), make_map(std::move(entries), place), source});
  };
  const double longevity =
      row["longevity"] ? measures::whole.from(1).take(*row["longevity"], "longevity") : 0;
  add("ages", {{"first", word("1")}, {"last", cell("longevity")}, {"plus", word("false")}},
      "its longevity in " + text("life_source"));
  add("length_weight", {{"log10_a", cell("log10_a")}, {"b", cell("b")}},
      fmt::format("the standard weight of {}, which is that of a plump fish",
                  text("weight_source")));
  add("growth",
      {{"model", word("von_bertalanffy")},
       {"linf", cell("linf")},
       {"k", cell("k")},
       {"t0", cell("t0")}},
      text("growth_source") +
          (row["lake_sd"] ? fmt::format(", among which lengths have an sd of {:.0f}%",
                                        100 * measures::number.take(*row["lake_sd"], "lake_sd"))
                          : ""));
  add("spread", {{"model", word("normal")}, {"cv", word("10%")}}, "a round figure");
  add("maturity", {{"model", word("age")}, {"age", cell("maturity_age")}}, text("life_source"));
  add("recruitment",
      {{"model", word("constant")},
       {"number", word("1000")},
       {"spawning_day", row["maturity_age"] ? cell("spawning_day") : nullptr}},
      "a round number, and its first main month of spawning in " + text("life_source"));
  add("mortality",
      {{"model", word("constant")},
       {"rate", longevity > 0 ? word(significant(mortality_by_longevity(longevity))) : nullptr}},
      fmt::format("5.4 over its longevity (Hamel and Cope 2022), with an sd of {:.0f}%",
                  100 * longevity_rule_sd));
  add("psd",
      {{"stock", length("stock")},
       {"quality", length("quality")},
       {"preferred", length("preferred")},
       {"memorable", length("memorable")},
       {"trophy", length("trophy")}},
      text("category_source"));
  return blocks;
}

/// What a mark's source starts with, if `like` made it.
constexpr std::string_view like_source = "as for ";

/// Takes out what an earlier `like` supplied, so that another can. Returns the other guesses.
Node forget_earlier_like(Node& species) {
  Node assumed = species[assumed_key] ? *species[assumed_key] : *make_map();
  species.erase(assumed_key);
  std::erase_if(assumed.entries, [&](const Node::Entry& mark) {
    const std::vector<std::string> path = split(mark.key, '.');
    if (!mark.value->text.starts_with(like_source) || path.size() != 2 || !species[path[0]])
      return false;
    Node block = *species[path[0]];
    block.erase(path[1]);
    species.set(path[0], std::make_shared<Node>(std::move(block)));
    return true;
  });
  return assumed;
}

void complete(Node& species) {
  const NodePtr like = species["like"];
  const NodePtr row = find_species(*like);
  species.erase("like");
  Node assumed = forget_earlier_like(species);
  const Schema& schema = *scenario_schema().find("species");
  for (const auto& [key, block, source] : supplied_by(*row, like->place)) {
    const NodePtr own = species[key];
    if (own && own->is_null()) {
      species.erase(key);
      continue;
    }
    const NodePtr whole = own ? merge(block, own, *schema.find(key)) : block;
    species.set(key, whole);
    for (const auto& [name, value] : block->entries) {
      if ((*whole)[name] == value && name != "model")
        assumed.set(fmt::format("{}.{}", key, name),
                    make_scalar(fmt::format("{}{}: {}", like_source, (*row)["name"]->text, source),
                                like->place));
    }
  }
  if (!assumed.entries.empty())
    species.set(assumed_key, std::make_shared<Node>(std::move(assumed)));
}

}  // namespace

const Node& shipped_species() {
  static const NodePtr table = read_file_references(
      make_scalar(fmt::format("{}config/species.csv", resource_root)), "", "table");
  return *table;
}

std::optional<double> sd_in_source(std::string_view source) {
  constexpr std::string_view opening = "an sd of ";
  const std::size_t place = source.rfind(opening);
  if (place == std::string_view::npos) return std::nullopt;
  source.remove_prefix(place + opening.size());
  const std::optional<double> percent = take_number(source);
  return percent > 0 && source.starts_with('%') ? std::optional(*percent / 100) : std::nullopt;
}

NodePtr with_species_completed(const NodePtr& document) {
  const NodePtr& all = (*document)["species"];
  const auto has_like = [](const Node::Entry& entry) { return (*entry.value)["like"] != nullptr; };
  if (!all || std::ranges::none_of(all->entries, has_like)) return document;
  return with_each_species(document, [](const std::string& /*name*/, Node& species) {
    if (!species["like"]) return false;
    complete(species);
    return true;
  });
}

}  // namespace shoal
