/// Warnings of values that are allowed, but that no fish fits.

#include <fmt/format.h>

#include "scenario/keys/declarations.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// Per year. It leaves one fish in 150.
constexpr double deadly_rate = 5;
/// Stands for the longest fish where growth has no bound.
constexpr double usual_length = 500;

/// The length that the fastest fish tend to or end at; unknown where there is no such bound.
double greatest_length(const Species& species) {
  double heaviest = 0;
  if (species.is_food_limited()) {
    heaviest = species.asymptotic_weight() * species.lines.back().weight_factor;
    if (heaviest == infinity) return unknown;
  } else {
    for (std::size_t each = 0; each < species.classes(); ++each) {
      const GrowthPath<> path = species.path(each, species.lines.back());
      heaviest = std::max({heaviest, path.at(0).weight, path.at(1).weight});
    }
  }
  return species.length_weight.length(heaviest) *
         (1 + 4 * species.length_variation(species.classes() - 1, 0));
}

/// Null if the key is absent, or nobody wants warnings. Of a list, the last.
const Quantity* written(const Keys& keys, Keys::Name name) {
  const Node* node = keys.warns() ? keys.given(name) : nullptr;
  if (node != nullptr && node->is_list()) node = node->entries.back().value.get();
  return node != nullptr && node->quantity ? &*node->quantity : nullptr;
}

}  // namespace

void warn_if_short(const Keys& keys, Keys::Name name, const Species& species) {
  const Quantity* length = written(keys, name);
  if (length == nullptr || length->unit) return;
  const double longest = greatest_length(species);
  if (length->value >= (std::isfinite(longest) ? longest : usual_length) / 10) return;
  keys.warn(name, fmt::format("a bare number is in mm, so this is only {:g} mm", length->value),
            fmt::format("give its unit, as in {0:g} in or {0:g} cm", length->value));
}

void warn_if_unreached(const Keys& keys, Keys::Name name, const Species& species) {
  const Quantity* length = written(keys, name);
  if (length == nullptr || !(length->value > greatest_length(species))) return;
  const double linf = species.is_food_limited()
                          ? infinity
                          : species.length_weight.length(species.asymptotic_weight());
  keys.warn(name, fmt::format("no fish reaches this length of {} mm", readable(length->value)),
            length->value >= linf
                ? fmt::format("it is above linf, {} mm", readable(linf))
                : fmt::format("the longest are {} mm", readable(greatest_length(species))));
}

void warn_if_late(const Keys& keys, Keys::Name name, int year, int years_run) {
  if (year > years_run)
    keys.warn(
        name, fmt::format("this is after the last of the {} years", years_run),
        keys.context().first_year == 1 ? "years count from 1, unless first_year is given" : "");
}

void warn_if_deadly(const Keys& keys, Keys::Name name, double rate, Keys::Name annual_name) {
  const Quantity* given = written(keys, name);
  if (given == nullptr || given->unit || rate < deadly_rate) return;
  keys.warn(name,
            fmt::format("this makes an instantaneous rate of {} per year, which {} fish escape",
                        readable(rate), rate < 2 * deadly_rate ? "few" : "no"),
            fmt::format("for a share of the fish in a year, write {}: 30%", annual_name));
}

}  // namespace shoal
