#include <fmt/core.h>

#include "scenario/keys/declarations.hpp"

namespace shoal {
namespace {

using namespace measures;

/// A list for the classes after the first gets a zero for the first.
void align(const Keys& keys, Keys::Name name, std::vector<double>& list, const Species& species) {
  if (list.empty()) return;
  const bool enters_later = species.recruitment.hatches() || species.recruitment.entry_day > 0;
  if (list.size() + 1 == species.classes()) {
    list.insert(list.begin(), 0);
  } else if (enters_later || list.size() != species.classes()) {
    keys.refuse(name,
                fmt::format("the list has {} values, and classes {} to {} need {}", list.size(),
                            species.first_age + 1, species.last_age, species.classes() - 1),
                enters_later ? "the first class is empty on day 0"
                             : "or give one more, for the first class");
  }
}

double starting_weight(const Species& species, std::size_t age_class) {
  const std::vector<double>& given = species.start.weights;
  if (!given.empty() && given[age_class] > 0) return given[age_class];
  if (species.is_food_limited()) return species.recruitment.entry_weight;
  const std::size_t middle = species.groups.size() / 2;
  return species.weight_on(species.path(age_class, middle), age_class, 0) /
         species.weight_factor(middle);
}

void scale_to_crop(const Keys& keys, Species& species, double standing_crop) {
  std::vector<double>& numbers = species.start.numbers;
  if (numbers.empty()) {
    numbers.resize(species.classes());
    const std::vector<Cohort> census = unfished_recruit(keys, "standing_crop", species).census;
    for (std::size_t index = 0; index < census.size(); ++index)
      numbers[index / species.groups.size()] += census[index].number;
  }
  double mean_factor = 0;
  for (std::size_t group = 0; group < species.groups.size(); ++group)
    mean_factor += species.groups[group].share * species.weight_factor(group);
  double crop = 0;
  for (std::size_t each = 0; each < numbers.size(); ++each)
    crop += numbers[each] * starting_weight(species, each) * mean_factor;
  if (crop == 0) keys.refuse("standing_crop", "there are no fish to scale");
  for (double& each : numbers) each *= standing_crop / crop;
}

}  // namespace

void declare_start(Keys& keys, Species& species) {
  Start& start = species.start;
  start.numbers = keys.numbers("numbers", count,
                               "The fish in each class after the first. A census may include the "
                               "first class, if that enters on day 0.");
  std::vector<double> biomass =
      keys.numbers("biomass", weight, "The whole weight of each class, in place of `numbers`.");
  keys.at_most_one({"numbers", "biomass"});
  start.weights =
      keys.numbers("weights", weight.above(0),
                   "The mean weight in each of those classes. Needed for food-limited growth.");
  const auto standing_crop = keys.maybe_number("standing_crop", weight.above(0),
                                               "Scale the numbers to this whole weight. Without "
                                               "numbers, the unfished age structure is scaled.");
  start.recruits = keys.numbers(
      "recruits", count, "The recruits of the first years, one for each, in place of the law's.");
  const auto seeded_years = keys.maybe_number("years", whole.from(1).to(most_years),
                                              "Repeat a single `recruits` for this many years.");
  if (!keys.reading()) return;

  const bool has_first = start.numbers.size() + biomass.size() == species.classes();
  align(keys, "numbers", start.numbers, species);
  align(keys, "biomass", biomass, species);
  align(keys, "weights", start.weights, species);
  const bool has_census = keys.has("numbers") || keys.has("biomass");
  if (keys.has("weights") && !species.remembers_size())
    keys.refuse("weights", "these would be ignored, since the growth law gives the weights");
  if (keys.has("weights") && !has_census) keys.require("numbers");
  if (has_census && species.is_food_limited()) keys.require("weights");
  if ((standing_crop || !biomass.empty()) && !species.has_weights)
    keys.refuse("", "this needs the fish's weights", "give the species a `length_weight` block");
  for (std::size_t each = 0; each < biomass.size(); ++each) {
    if (biomass[each] > 0 && starting_weight(species, each) == 0)
      keys.refuse("biomass", fmt::format("fish of age {} weigh nothing", species.age_of(each)));
    start.numbers.push_back(biomass[each] > 0 ? biomass[each] / starting_weight(species, each) : 0);
  }
  if (standing_crop) scale_to_crop(keys, species, *standing_crop);

  if (seeded_years && start.recruits.size() != 1)
    keys.refuse("years", "this needs a single number under `recruits`");
  if (seeded_years)
    start.recruits.resize(static_cast<std::size_t>(*seeded_years), double{start.recruits.front()});
  if (has_first && keys.has("recruits"))
    keys.refuse("recruits", "the census already gives the first class");
  if (!start.numbers.empty() && !keys.has("recruits") && (has_first || start.numbers.front() > 0)) {
    // The young that are already spawned are taken to be like the first class.
    start.recruits.assign(species.recruitment.renews_itself() ? species.first_age : 1,
                          start.numbers.front());
  }
}

}  // namespace shoal
