/// A scenario with the laws that its crowding stands for written out.

#include <fmt/format.h>

#include "document/marks.hpp"
#include "document/today.hpp"
#include "document/yaml.hpp"
#include "guide/guide.hpp"
#include "long_run/steepness.hpp"
#include "scenario/keys/declarations.hpp"
#include "shoal/error.hpp"

namespace shoal {
namespace {

NodePtr derived_number(double value) { return make_rounded(value, 10); }

NodePtr with_keys(const NodePtr& block, const std::vector<Node::Entry>& entries) {
  Node changed = block ? *block : *make_map();
  for (const auto& [key, value] : entries) value ? changed.set(key, value) : changed.erase(key);
  return std::make_shared<Node>(std::move(changed));
}

NodePtr ursin_block(const Species& life) {
  const UrsinGrowth<> law = life.crowding.value_or(Crowding{}).growth();
  return make_map({{"model", make_scalar("ursin")},
                   {"anabolism", derived_number(law.ration)},
                   {"anabolic_exponent", derived_number(law.anabolic_exponent)},
                   {"catabolism", derived_number(law.catabolism)},
                   {"catabolic_exponent", make_number(1)},
                   {"starvation_weight", derived_number(life.starvation_weight)}});
}

NodePtr feeding_block(const Species& species, const std::string& pool) {
  Node feeding = *make_map({{"coefficient", make_number(Crowding::search)}});
  for (const Stage stage : {larva, young_of_year, juvenile, adult}) {
    if (never_reached(species, stage).empty()) feeding.set(stage_names[stage], make_scalar(pool));
  }
  return std::make_shared<Node>(std::move(feeding));
}

/// Food-limited fish need a weight wherever they enter the lake.
void add_entry_weights(Node& block, const Species& species) {
  const Recruitment& recruitment = species.recruitment;
  block.set("recruitment",
            with_keys(block["recruitment"], {{recruitment.hatches() ? "hatch_weight" : "weight",
                                              derived_number(recruitment.entry_weight)}}));
  if (const NodePtr& start = block["start"]; start && !species.start.weights.empty()) {
    const std::ptrdiff_t first = recruitment.enters_later() ? 1 : 0;
    const auto listed = [&](const std::vector<double>& all) {
      return std::vector(all.begin() + first,
                         all.begin() + static_cast<std::ptrdiff_t>(species.listed_classes()));
    };
    std::vector<Node::Entry> keys{{"weights", make_rounded(listed(species.start.weights), 10)}};
    if (!(*start)["numbers"] && !(*start)["biomass"]) {
      keys.push_back({"numbers", make_rounded(listed(species.start.numbers), 10)});
      keys.push_back({"fished", make_scalar(species.start.was_fished ? "true" : "false")});
    }
    block.set("start", with_keys(start, keys));
  }
}

void add_stocked_weights(Node& block, const Species& species) {
  const NodePtr written = block["stocking"];
  if (species.stocking.empty()) return;
  std::vector<NodePtr> batches;
  for (std::size_t each = 0; each < species.stocking.size(); ++each)
    batches.push_back(with_keys(
        written->is_list() ? written->entries[each].value : written,
        {{"length", nullptr}, {"weight", derived_number(species.stocking[each].weight)}}));
  block.set("stocking", make_list(batches));
}

void derive_species(Node& block, const Species& species, const std::string& pool) {
  block.erase("today");
  block.set("growth", with_comment(ursin_block(species.life_of(Sex::female)), "derived"));
  if (!species.sexes.empty()) {
    const Node& sexes = *block["sexes"];
    block.set(
        "sexes",
        make_map({{"female", with_keys(sexes["female"], {{"growth", nullptr}})},
                  {"male", with_keys(sexes["male"],
                                     {{"growth", ursin_block(species.life_of(Sex::male))}})}}));
  }
  block.set("feeding", with_comment(feeding_block(species, pool), "derived"));
  add_entry_weights(block, species);
  add_stocked_weights(block, species);
}

}  // namespace

std::string with_derived_laws(const Plan& plan) {
  const Scenario& scenario = plan.first_case();
  if (!scenario.lake.today)
    throw InputError("no species has `growth.crowding`, so there are no derived laws to write");
  const Lake lake = with_curves_anchored(scenario.lake);
  NodePtr pools = (*scenario.document)["prey"];
  NodePtr document = with_each_species(scenario.document, [&](const std::string& name,
                                                              Node& block) {
    const Species& species = *std::ranges::find(lake.species, name, &Species::name);
    if (!species.crowding) return false;
    const Pool& pool = lake.pools[species.feeding.diet.front().source];
    pools = with_keys(
        pools, {{pool.name, with_comment(make_map({{"depleted_by", make_scalar("biomass")},
                                                   {"capacity", derived_number(pool.capacity.mean)},
                                                   {"depletion", derived_number(pool.depletion)}}),
                                         "derived")}});
    derive_species(block, species, pool.name);
    return true;
  });
  document = with_keys(without_stale_marks(scenario.document, document),
                       {{"prey", pools}, {"experiment", nullptr}});
  for (const auto& [name, block] : (*scenario.document)["species"]->entries) {
    const NodePtr& guesses = (*block)[assumed_key];
    const auto is_of_growth = [](const Node::Entry& mark) {
      return mark.key.starts_with("growth.");
    };
    if (guesses && mentions_crowding(*block) && std::ranges::any_of(guesses->entries, is_of_growth))
      document = with_mark(document, fmt::format("species.{}.growth.anabolism", name), assumed_key,
                           "derived from a curve that was assumed");
  }
  // An experiment that sets the crowding has nothing left to set.
  const NodePtr& experiment = (*scenario.document)["experiment"];
  const bool is_kept = experiment && !(*experiment)["vary"] && !mentions_crowding(*experiment);
  document =
      with_keys(document, {{"experiment", is_kept ? experiment : make_scalar("equilibrium")}});
  std::vector<std::string> heading{
      "Each `crowding` is written out here as Ursin growth, Ivlev feeding and a Larkin pool.",
      "They were derived from today's lake, and stay as they are when you change its biology."};
  if (plan.sweep().varies()) heading.emplace_back("This is the first case of the sweep.");
  if (std::ranges::any_of(lake.species,
                          [](const Species& each) { return each.crowding && !each.sexes.empty(); }))
    heading.emplace_back("Recruits of both sexes now enter at the females' weight.");
  return to_commented_yaml(*with_heading(document, std::move(heading)));
}

}  // namespace shoal
