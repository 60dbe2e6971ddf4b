/// The stories of yield curves and of compensation.

#include <fmt/core.h>

#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

void say_crash(Teller& teller, const View& curve, double crash) {
  if (std::isnan(crash)) return teller.say("No catch rate makes the stock crash.");
  double lasts = crash;
  for (const View& point : curve.groups(column::catch_rate)) {
    if (point.shown(column::state) == "steady" || point.shown(column::state) == "cycle")
      lasts = std::max(lasts, point.number(column::catch_rate));
  }
  teller.say(lasts > crash && crash > 0
                 ? fmt::format("Above a catch rate of {:.3g}, a rare stock cannot recover. An "
                               "established one still lasts at {:.3g}.",
                               crash, lasts)
                 : fmt::format("The stock crashes at a catch rate of {:.3g}.", crash));
}

void say_reference_points(Teller& teller, const View& row, const View& curve) {
  if (row.has(column::msy_kg)) {
    teller.say(fmt::format(
        "{}: MSY is {} kg a year, at a catch rate of {:.3g} ({:.0f}% a year) and "
        "{:.0f}% of the unfished {}biomass.",
        row.shown(column::species), row.shown(column::msy_kg), row.number(column::f_msy),
        100 * conditional(row.number(column::f_msy)), 100 * row.number(column::b_msy_over_b0),
        row.has(column::adult_biomass_kg) ? "adult " : ""));
  }
  if (!row.shown(column::message).empty()) teller.say(row.shown(column::message) + ".");
  say_crash(teller, curve, row.number(column::f_crash));
  if (row.has(column::steepness)) {
    teller.say(fmt::format("With recruits counted at age {}, steepness is {:.2f}{}.",
                           row.shown(column::recruit_age), row.number(column::steepness),
                           row.has(column::compensation_ratio)
                               ? fmt::format(" and the compensation ratio {:.3g}",
                                             row.number(column::compensation_ratio))
                               : ""));
  }
}

}  // namespace

void tell_yield_curve(Teller& teller) {
  const View summary = teller["summary"];
  const View target = summary.greatest(column::b0_kg);
  const View peaks = summary.where(column::species, target.shown(column::species));
  const View curve = teller["curve"].where(column::species, target.shown(column::species));
  if (teller.is_sweep()) {
    teller.list(peaks, "",
                {"msy_kg", "f_msy", "b_msy_over_b0", "f_crash", "steepness", "compensation_ratio"});
  } else {
    say_reference_points(teller, target, curve);
    std::vector<std::string> columns{
        "catch_rate", "state", "yield_kg", "beverton_holt_yield_kg", "spawners", "recruits_at_age"};
    Table some("curve");
    for (const View& point : curve.groups(column::catch_rate, 11))
      some.add_row().copy(curve.table(), point.rows().front());
    teller.list(some, "", columns);
  }

  const auto flags = [&](std::string_view x) {
    Chart::Layer layer{Mark::flag,
                       teller.is_sweep() ? std::vector<Chart::Datum>{} : peaks.line(x, "msy_kg")};
    for (Chart::Datum& datum : layer.data) datum.label = "MSY";
    return layer;
  };
  const std::string name = teller.is_sweep() ? "" : "simulated";
  Chart yield{"Yield against fishing",
              axis_title(column::catch_rate),
              axis_title(column::yield_kg),
              {{Mark::line, curve.line("catch_rate", "yield_kg", teller.by(), name)}}};
  if (!teller.is_sweep())
    yield.layers.push_back({Mark::dashed, curve.line("catch_rate", "beverton_holt_yield_kg", {},
                                                     "Beverton-Holt, same recruits")});
  yield.layers.push_back(flags("f_msy"));
  teller.plot(std::move(yield));
  const std::string biomass =
      curve.has(column::adult_biomass_kg) ? "adult_biomass_kg" : "biomass_kg";
  teller.plot({"Yield against biomass",
               axis_title(biomass),
               axis_title(column::yield_kg),
               {{Mark::line, curve.line(biomass, "yield_kg", teller.by())}, flags("b_msy_kg")}});

  Chart stock{"Spawners and recruits",
              axis_title(column::catch_rate),
              "Number (fish)",
              {{Mark::line, curve.line("catch_rate", "spawners", teller.by(), "spawners")}}};
  if (!teller.is_sweep())
    stock.layers.push_back(
        {Mark::line, curve.line("catch_rate", "recruits_at_age", {},
                                "recruits at age " + target.shown(column::recruit_age))});
  if (!teller.is_sweep() && !curve.where(column::state, "cycle").empty()) {
    stock.layers.push_back({Mark::band, curve.band("catch_rate", "spawners_min", "spawners_max")});
    for (Chart::Datum& datum : stock.layers.back().data) datum.series = "spawners";
    stock.note = "Shading is the range of a cycle.";
  }
  teller.plot(std::move(stock));
  if (curve.has(column::spawners)) {
    teller.plot({"Recruits against spawners",
                 axis_title(column::spawners),
                 "Recruits at age " + target.shown(column::recruit_age) + " (fish per year)",
                 {{Mark::points, curve.line("spawners", "recruits_at_age", teller.by())}},
                 "Each point is the long run at one catch rate."});
  }
  if (teller.is_sweep()) return;
  Chart sizes{"Size at age against fishing",
              axis_title(column::catch_rate),
              axis_title(column::weight_g),
              {{Mark::line}}};
  for (const View& age : teller["ages"]
                             .where(column::species, target.shown(column::species))
                             .groups(column::age, 7)) {
    std::ranges::copy_if(age.line("catch_rate", "weight_g", {}, "age " + age.shown(column::age)),
                         std::back_inserter(sizes.layers[0].data),
                         [](const Chart::Datum& datum) { return datum.y > 0; });
  }
  teller.plot(std::move(sizes));
  teller.plot_lines("Feeding level against fishing",
                    teller["feeding"].where(column::species, target.shown(column::species)),
                    "catch_rate", "feeding_level", {"stage"});
  if (teller["curve"].groups(column::species).size() > 1)
    teller.plot_lines("Biomass of each species", teller["curve"], "catch_rate", "biomass_kg",
                      {"species"});
}

void tell_compensation(Teller& teller) {
  const View summary = teller["summary"];
  const View feedbacks = teller["feedbacks"];
  if (!teller.is_sweep()) {
    teller.say(
        fmt::format("{}: when the stock is rare and unfished, each recruit leaves {} recruits. The "
                    "logarithm of that, {}, is its resilience.",
                    summary.shown(column::species), summary.shown(column::lifetime_reproduction),
                    summary.shown(column::resilience)));
    std::vector<std::string> shares;
    const double by_growth = feedbacks.number(column::share);
    double other = by_growth;
    for (const View& row : feedbacks.groups(column::feedback)) {
      if (row.shown(column::feedback) == "growth") continue;
      shares.push_back(fmt::format("{:.0f}% through {}", 100 * row.number(column::share),
                                   row.shown(column::feedback)));
      other -= row.number(column::share);
    }
    if (std::abs(other) >= 0.005)
      shares.push_back(fmt::format(
          "{:.0f}% through effects of size that cannot be held, such as escaping predators",
          100 * other));
    teller.say(
        fmt::format("Faster growth gives {:.0f}% of it: {}.", 100 * by_growth, join(shares)));
    if (std::abs(1 - by_growth) >= 0.005)
      teller.say(
          fmt::format("The other {:.0f}% does not act through growth: it comes from a recruitment "
                      "curve or from being eaten.",
                      100 * (1 - by_growth)));
    if (!summary.shown(column::message).empty())
      teller.say("Note: " + summary.shown(column::message) + ".");
  }
  teller.list(feedbacks, "Resilience by feedback",
              {"feedback", "resilience", "share", "alone", "lost_when_held"});

  // Holding growth holds every size, so the other combinations with it add nothing.
  Table distinct("held");
  Chart curves{"Yield with feedbacks held",
               axis_title(column::catch_rate),
               axis_title(column::yield_kg),
               {{Mark::line}}};
  for (const View& row : teller["held"].groups(column::held)) {
    if (row.shown(column::held).starts_with("growth +") || teller.is_sweep()) continue;
    distinct.add_row().copy(row.table(), row.rows().front());
    std::ranges::copy(teller["curve"]
                          .where(column::held, row.shown(column::held))
                          .line("catch_rate", "yield_kg", {}, row.shown(column::held) + " held"),
                      std::back_inserter(curves.layers[0].data));
  }
  teller.list(distinct, "With feedbacks held at their unfished values",
              {"held", "resilience", "f_crash", "msy_kg", "f_msy"});
  Chart::Layer bars{Mark::bars};
  const std::vector<std::string> keys = feedbacks.varying(teller.by());
  for (const std::size_t row : feedbacks.rows()) {
    const std::string name = feedbacks.shown(row, column::feedback);
    bars.data.push_back({.x = feedbacks.table().number(row, column::resilience),
                         .series = feedbacks.describe(row, keys),
                         .label = name == "growth" ? "food → growth (in all)" : "size → " + name});
  }
  teller.plot({"The parts of compensation",
               "Resilience (ln of recruits per recruit, when rare)",
               "",
               {bars},
               "Growth acts through size, so its bar includes the others."});
  teller.plot(std::move(curves));
}

}  // namespace shoal
