#include <fmt/core.h>

#include "scenario/keys/declarations.hpp"

namespace shoal {
namespace {

using namespace measures;

Schedule declare_schedule(Keys& keys, int years_run) {
  constexpr Measure year_number = whole.from(1);
  Schedule when{.day = keys.number("day", day, 0, "The day of the year.")};
  const auto once = keys.maybe_number("year", year_number, "Do it once, in this year.");
  const auto from =
      keys.maybe_number("from_year", year_number, "Or from this year; the first, if absent.");
  const auto to = keys.maybe_number("to_year", year_number, "To this one; for ever, if absent.");
  const auto every =
      keys.maybe_number("every", year_number, "With this many years between; 1, if absent.");
  for (const Keys::Name name : {"from_year", "to_year", "every"}) keys.at_most_one({"year", name});
  when.from_year = static_cast<int>(once.value_or(from.value_or(1)));
  when.to_year = static_cast<int>(once.value_or(to.value_or(Schedule::for_ever)));
  when.every = static_cast<int>(every.value_or(1));
  if (when.to_year < when.from_year) keys.refuse("to_year", "this is before from_year");
  warn_if_late(keys, once ? "year" : "from_year", when.from_year, years_run);
  return when;
}

}  // namespace

Stocking declare_stocking(Keys& keys, const Species& species, int years_run) {
  const Stocking stocking{.when = declare_schedule(keys, years_run),
                          .number = keys.number("number", count, "How many fish."),
                          .age = keys.whole("age", whole, "The class that they join."),
                          .weight = keys.maybe_number("weight", weight.above(0),
                                                      "Their weight, where growth is food-limited.")
                                        .value_or(0)};
  if (!keys.reading()) return stocking;
  if (stocking.age < species.first_age || stocking.age > species.last_age) {
    keys.refuse(
        "age",
        fmt::format("this is outside the classes {} to {}", species.first_age, species.last_age),
        stocking.age < species.first_age
            ? "stock those that survive to the first class, or lower ages.first"
            : "");
  }
  if (species.is_food_limited()) keys.require("weight");
  if (!species.is_food_limited() && keys.has("weight"))
    keys.refuse("weight", "this would be ignored, since the growth law gives the weight");
  const Recruitment& recruitment = species.recruitment;
  if (stocking.age == species.first_age && stocking.when.day < recruitment.entry_day) {
    keys.refuse("day", fmt::format("events are out of order: this class starts on day {:g}",
                                   recruitment.entry_day));
  }
  return stocking;
}

Thinning declare_thinning(Keys& keys, const Species& species, int years_run) {
  const Thinning thinning{
      .when = declare_schedule(keys, years_run),
      .share = keys.number("share", share, "Of the chosen fish."),
      .from_age = static_cast<int>(
          keys.maybe_number("from_age", whole, "The youngest class taken.").value_or(0)),
      .to_age = static_cast<int>(
          keys.maybe_number("to_age", whole, "The oldest class taken.").value_or(oldest_age)),
      .from_length =
          declare_length(keys, "from", length, "The shortest length taken.", species).value_or(0),
      .to_length = declare_length(keys, "to", length, "Fish this long are left.", species)
                       .value_or(infinity)};
  if (thinning.to_length <= thinning.from_length)
    keys.refuse("to", "the lengths are reversed", "`to` must be above `from`");
  if (thinning.to_age < thinning.from_age) keys.refuse("to_age", "this is below from_age");
  return thinning;
}

}  // namespace shoal
