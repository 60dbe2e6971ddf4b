/// Two sexes. Each is read as a whole species, with its own keys laid over the shared ones, and the
/// two are then joined as lines of one.

#include <fmt/format.h>

#include "document/edit.hpp"
#include "models/growth/ursin.hpp"
#include "models/growth/wisconsin.hpp"
#include "scenario/keys/declarations.hpp"

namespace shoal {
namespace {

constexpr std::array<Keys::Name, 2> sex_names{"female", "male"};
constexpr std::array<Keys::Name, 3> sexed_blocks{"growth", "mortality", "maturity"};

/// What the kernel holds once for the whole species.
auto shared_laws(const Species& species) {
  const UrsinGrowth<> law = species.growth.ursin ? *species.growth.ursin : UrsinGrowth<>{};
  const WisconsinGrowth* physiology = species.physiology();
  const EnergyDensity<> density =
      physiology != nullptr ? physiology->energy_density : EnergyDensity<>{};
  return std::tuple(species.is_food_limited(), species.growth.depends_on_past,
                    species.growth.is_one_curve, species.growth_jumps, species.has_ration,
                    species.has_lengths, species.has_weights, law.anabolic_exponent,
                    law.catabolic_exponent, law.assimilation, law.assimilation_decline,
                    law.feeding_catabolism, density.alpha1, density.beta1, density.cutoff,
                    physiology != nullptr ? physiology->lethal : 0,
                    physiology != nullptr ? physiology->by_stage[adult].respiration.form : 0,
                    species.length_weight.weights, species.mortality.weight_exponent,
                    species.maturity.has_value(), species.matures_by_size(), species.lines.size());
}

Species joined(std::array<Species, 2> sexes) {
  const double female_share = std::exchange(sexes[0].recruitment.female_share, 1);
  Species species = sexes[0];
  species.last_age = std::max(sexes[0].last_age, sexes[1].last_age);
  if (!species.start.numbers.empty()) species.start.numbers.resize(species.classes());
  if (!species.start.weights.empty())
    species.start.weights.resize(species.classes(), species.start.weights.back());
  const std::size_t groups = species.groups;
  species.groups *= 2;
  species.lines.clear();
  for (std::size_t first = 0; first < sexes[0].lines.size(); first += groups) {
    for (const Sex sex : {Sex::female, Sex::male}) {
      for (std::size_t group = first; group < first + groups; ++group) {
        Line& line = species.lines.emplace_back(sexes[static_cast<std::size_t>(sex)].lines[group]);
        line.sex = sex;
        line.share *= sex == Sex::female ? female_share : 1 - female_share;
      }
    }
  }
  for (Species& sex : sexes)
    species.sexes.push_back(std::make_shared<const Species>(std::move(sex)));
  return species;
}

void warn_if_both_replace(const Keys& keys, const std::array<NodePtr, 2>& own) {
  for (const Keys::Name name : sexed_blocks) {
    if (!keys.warns() || !keys.has(name) || !(*own[0])[name] || !(*own[1])[name]) continue;
    for (const Node::Entry& entry : keys.given(name)->entries) {
      if (entry.key != "model" && (*(*own[0])[name])[entry.key] && (*(*own[1])[name])[entry.key])
        keys.warn(name, fmt::format("its {} has no effect, since each sex has its own", entry.key));
    }
  }
}

/// The block as it was written, with each value as it was read: a list from a file has been cut to
/// the classes.
NodePtr as_read(const NodePtr& written, const NodePtr& read, const NodePtr& replaced = nullptr) {
  if (!written->is_map() || !read) return written;
  Node block = *written;
  for (Node::Entry& entry : block.entries) {
    if (entry.value->is_list() && (*read)[entry.key] && !(replaced && (*replaced)[entry.key]))
      entry.value = (*read)[entry.key];
  }
  return std::make_shared<Node>(std::move(block));
}

/// Defaults are not written into the blocks that a sex may change, so those stay shared or its own
/// as they were.
void echo_sexes(Keys& keys, const std::array<NodePtr, 2>& own, const std::array<NodePtr, 2>& read) {
  Node resolved = *read[0];
  Node sexes = *keys.given("sexes");
  for (const Keys::Name name : sexed_blocks) {
    resolved.erase(name);
    if (!keys.has(name)) continue;
    NodePtr shared = std::make_shared<Node>(*keys.given(name));
    for (std::size_t sex = 0; sex < 2; ++sex)
      shared = as_read(shared, (*read[sex])[name], (*own[sex])[name]);
    resolved.set(name, shared);
  }
  for (std::size_t sex = 0; sex < 2; ++sex) {
    Node blocks = *own[sex];
    for (Node::Entry& block : blocks.entries)
      block.value = as_read(block.value, (*read[sex])[block.key]);
    sexes.set(sex_names[sex], std::make_shared<Node>(std::move(blocks)));
  }
  resolved.set("sexes", std::make_shared<Node>(std::move(sexes)));
  keys.echo_as(resolved);
}

}  // namespace

Species declare_with_sexes(Keys& keys, const Neighbours& neighbours) {
  if (keys.reading() && !keys.has("sexes")) return declare_species(keys, neighbours, false);
  if (!keys.reading()) declare_species(keys, neighbours, true);
  std::array<NodePtr, 2> own{make_map(), make_map()};
  keys.maybe_block(
      "sexes", "Females and males that differ. recruitment.female_share splits the recruits.",
      [&](Keys& sexes) {
        for (std::size_t sex = 0; sex < 2; ++sex) {
          sexes.maybe_block(sex_names[sex], "Keys that are laid over the species' own.",
                            [&](Keys& block) {
                              for (const Keys::Name name : sexed_blocks) block.borrow(name, keys);
                            });
          if (sexes.has(sex_names[sex]))
            own[sex] = std::make_shared<Node>(*sexes.given(sex_names[sex]));
        }
      });
  if (!keys.reading()) return {};

  std::array<Species, 2> sexes;
  std::array<NodePtr, 2> read;
  for (std::size_t sex = 0; sex < 2; ++sex)
    read[sex] = keys.read_with(
        own[sex], [&](Keys& merged) { sexes[sex] = declare_species(merged, neighbours, true); });
  if (shared_laws(sexes[0]) != shared_laws(sexes[1]))
    keys.refuse("sexes",
                "the sexes must share their models of growth and maturity, their exponents, their "
                "assimilation and their energy density",
                "they may differ in sizes, rates and ages");
  warn_if_both_replace(keys, own);
  if (read[0]) echo_sexes(keys, own, read);
  return joined(std::move(sexes));
}

}  // namespace shoal
