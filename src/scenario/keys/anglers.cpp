/// Fishing that answers to the stock: anglers, hyperstability and control rules.

#include <fmt/format.h>

#include "scenario/keys/declarations.hpp"

namespace shoal {
namespace {

using namespace measures;

constexpr Measure elasticity = number.from(0).to(5);
constexpr Measure years_back = whole.to(50);

EffortResponse declare_effort_response(Keys& keys) {
  const EffortResponse response{
      keys.maybe_number("catch_per_trip", number.above(0),
                        "The catch, kept or not, that brings the stated trips.")
          .value_or(1),
      keys.maybe_number("catch_elasticity", elasticity,
                        "The percent more trips for 1% more catch per trip.")
          .value_or(0),
      keys.maybe_number("weight", weight.above(0), "The mean weight caught that brings them.")
          .value_or(1),
      keys.maybe_number("size_elasticity", elasticity,
                        "The percent more trips for fish that are 1% heavier.")
          .value_or(0),
      keys.whole("lag", years_back.from(1), 1, "The years before anglers answer."),
      keys.number("least", number.above(0).to(1), 0.01,
                  "The smallest multiple of the stated trips."),
      keys.number("most", number.from(1), 10, "The greatest.")};
  for (const auto& [one, other] :
       {std::pair{"catch_per_trip", "catch_elasticity"}, {"weight", "size_elasticity"}}) {
    if (keys.has(one) != keys.has(other)) keys.require(keys.has(one) ? other : one);
  }
  if (keys.reading() && !keys.has("weight")) keys.require("catch_per_trip");
  return response;
}

void need_anglers(const Keys& keys, const Limits& limits, const Fishery& fishery) {
  if (!keys.reading() || !limits.bag.limits_anything()) return;
  const Keys::Name name =
      keys.has("within_bag") && !keys.has("bag_limit") ? "within_bag" : "bag_limit";
  if (!fishery.anglers)
    keys.refuse(name, "a bag limit needs `anglers`, since what it saves depends on their trips",
                "add anglers: {trips: 2000, dispersion: 1}");
  if (std::isnan(fishery.anglers->dispersion))
    keys.refuse(name, "a bag limit needs anglers.dispersion",
                "`shoal fit creel` finds it from a creel survey");
}

void declare_steps(Keys& keys, ControlRule& rule, ControlRule::Sets sets,
                   Callback<void(Keys&, ControlRule::Step&)> declare_value) {
  rule.sets = sets;
  keys.each_item(
      "steps", "What to do at each size of the stock, from the smallest up.", [&](Keys& item) {
        ControlRule::Step step{
            item.number("stock", biomass_in_lake, "The estimate, such as 5000 kg.")};
        declare_value(item, step);
        if (!item.reading()) return;
        if (!rule.steps.empty() && step.from <= rule.steps.back().from)
          item.refuse("stock",
                      "the thresholds are out of order: each must be above the one before");
        if (step.from > 0 && !item.given("stock")->quantity->unit)
          item.warn("stock", "a bare number is in grams", "write its unit, such as kg");
        rule.steps.push_back(std::move(step));
      });
  keys.require("steps");
  if (keys.reading() && rule.steps.empty()) keys.refuse("steps", "the list is empty");
}

ControlRule declare_rule(Keys& keys, const Species& species, const Fishery& fishery) {
  ControlRule rule;
  using Sets = ControlRule::Sets;
  keys.choose(
      "sets",
      "What is chosen each year. The fishery's own catch rate is the most that it can be fished.",
      {{"catch_rate", "By straight lines between the steps.",
        [&] {
          declare_steps(keys, rule, Sets::catch_rate, [&](Keys& item, ControlRule::Step& step) {
            step.value = item.number("catch_rate", rate, "At that estimate.");
            if (step.value > fishery.catch_rate * fishery.effort)
              item.warn(
                  "catch_rate",
                  "this is above the fishery's own rate, which is the most that a rule can allow",
                  "raise fishery.catch_rate");
          });
        }},
       {"quota", "Likewise. Effort is held down all year, so that the yield is the quota.",
        [&] {
          declare_steps(keys, rule, Sets::quota, [&](Keys& item, ControlRule::Step& step) {
            step.value =
                item.number("quota", biomass_in_lake, "The year's yield, at that estimate.");
            if (step.value > 0 && !item.given("quota")->quantity->unit)
              item.warn("quota", "a bare number is in grams", "write its unit, such as kg");
          });
        }},
       {"regulation",
        "Each step's limits are laid over the fishery's, from its estimate up to the next.", [&] {
          declare_steps(keys, rule, Sets::limits, [&](Keys& item, ControlRule::Step& step) {
            item.inherit_defaults();
            declare_limits(item, species, step.limits = fishery.rules);
            step.gives = {item.has("keep"), item.has("bag_limit"), item.has("within_bag"),
                          item.has("closed"), item.has("release_when_closed")};
            need_anglers(item, step.limits, fishery);
          });
        }}});
  rule.counts_only_adults =
      keys.word("estimate", {"biomass", "adult_biomass"}, "What is estimated, on day 0.") == 1;
  rule.delay =
      keys.whole("delay", years_back, 1, "The years from that census to the year that it decides.");
  keys.maybe_block("error", "Of the estimate. Without it the stock is known exactly.",
                   [&](Keys& error) { rule.error = declare_variation(error); });
  if (keys.reading() && !species.has_weights)
    keys.refuse("", "this needs the fish's weights", "give the species a `length_weight` block");
  if (rule.counts_only_adults && !species.maturity)
    keys.refuse("estimate", "the species has no maturity");
  return rule;
}

}  // namespace

void declare_anglers(Keys& keys, Fishery& fishery) {
  keys.maybe_block(
      "anglers",
      "The trips that make the catch rate. They follow effort and the seasons as it does.",
      [&](Keys& block) {
        Anglers anglers = fishery.anglers.value_or(Anglers{});
        anglers.trips =
            block.maybe_number("trips", count_in_lake.above(0), "In a year, at effort 1.")
                .value_or(anglers.trips);
        anglers.dispersion =
            block
                .maybe_number("dispersion", number.from(1e-3).to(1e9),
                              "The negative binomial's k, of the fish that a trip would keep. The "
                              "smaller, the more a few trips take most.")
                .value_or(anglers.dispersion);
        anglers.hours =
            block.maybe_number("hours", number.above(0).to(240), "Of a trip, for figures per hour.")
                .value_or(anglers.hours);
        block.maybe_block(
            "response", "Anglers come and go as the fishing gets better and worse.",
            [&](Keys& response) { anglers.response = declare_effort_response(response); });
        if (block.reading() && anglers.trips == 0) block.require("trips");
        fishery.anglers = anglers;
      });
  keys.maybe_block(
      "hyperstability",
      "Catchability rises as the stock falls. It is set each year, from the biomass on day 0.",
      [&](Keys& block) {
        fishery.hyperstability = {
            block.number(
                "exponent", number.from(0).to(2),
                "Catch per effort goes as the biomass to this power. At 1 there is no effect."),
            block.number("biomass", biomass_in_lake.above(0), "Where the catch rate is as stated."),
            block.number("most", number.from(1), 10,
                         "The greatest multiple of the stated catchability.")};
      });
  need_anglers(keys, fishery.rules, fishery);
}

void declare_control(Keys& keys, const Species& species, Fishery& fishery) {
  keys.maybe_block("control",
                   "A rule that chooses each year's fishing from an estimate of the stock.",
                   [&](Keys& block) { fishery.control = declare_rule(block, species, fishery); });
}

}  // namespace shoal
