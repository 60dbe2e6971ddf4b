/// The story of a stock: simulated, at its long run, or per recruit.

#include <fmt/core.h>

#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Mark = Chart::Mark;

std::string catch_in_words(const View& row) {
  if (!row.has(column::caught)) return "none are caught";
  std::string text = fmt::format("{} fish are kept", row.shown(column::harvested));
  if (row.has(column::yield_kg))
    text = fmt::format("the yield is {} kg ({} fish)", row.shown(column::yield_kg),
                       row.shown(column::harvested));
  return row.has(column::released)
             ? fmt::format("{}, and {} are released", text, row.shown(column::released))
             : text;
}

std::string stock_in_words(const View& row) {
  std::string text = row.has(column::biomass_kg)
                         ? fmt::format("the stock weighs {} kg", row.shown(column::biomass_kg))
                         : fmt::format("there are {} fish", row.shown(column::number));
  return row.has(column::spawners)
             ? fmt::format("{}, with {} spawners", text, row.shown(column::spawners))
             : text;
}

/// Calls `tell` on each species' row of a run that is not a sweep, and passes on its message.
template <class Tell>
void for_each_stock(Teller& teller, const Tell& tell) {
  const View summary = teller["summary"].where(column::status, "ok");
  if (teller.is_sweep()) return;
  for (const View& row : summary.groups(column::species)) {
    teller.say(row.shown(column::species) + ": " + tell(row));
    if (!row.shown(column::message).empty())
      teller.say(fmt::format("{}: {}.", row.shown(column::species), row.shown(column::message)));
  }
}

void list_ages(Teller& teller, const std::string& title) {
  const View ages = teller["ages"];
  std::vector<std::string> columns{"age", "number", "weight_g", "length_mm"};
  if (ages.has(column::harvested)) columns.insert(columns.end(), {"harvested", "yield_kg"});
  if (teller.overview.type() == "per_recruit")
    columns.insert(columns.end(),
                   {"fishing_rate", "annual_fishing", "mortality_rate", "annual_mortality"});
  if (!teller.is_sweep())
    teller.list(ages.where(column::year, ages.last().number(column::year)), title, columns, 30);
}

void plot_bands(Teller& teller) {
  for (const auto& [prefix, rows] : Teller::by_species(teller["bands"])) {
    for (const std::string_view quantity : {"spawning_biomass_kg", "recruits", "yield_kg"}) {
      const View own = rows.where(column::quantity, quantity);
      if (!own.has(column::q95)) continue;
      teller.plot({prefix + label_of(quantity) + " among replicates",
                   "Year",
                   axis_title(quantity),
                   {{Mark::band, own.band("year", "q05", "q95", teller.by())},
                    {Mark::band, own.band("year", "q25", "q75", teller.by())},
                    {Mark::line, own.line("year", "q50", teller.by())}},
                   "The median, with the middle 50% and 90% of the replicates."});
    }
  }
  const View years = teller["years"];
  if (years.has(column::risk))
    teller.plot({"Risk of a depleted stock",
                 "Year",
                 "Share of replicates (0 to 1)",
                 {{Mark::line, years.line("year", "risk", teller.by({"species"}))}}});
}

void plot_length_frequency(Teller& teller, const std::string& prefix, const View& rows) {
  Chart::Layer legal{Mark::shade};
  Chart::Layer fish{Mark::columns};
  const Table& table = rows.table();
  for (const std::size_t row : rows.rows()) {
    const double from = table.number(row, column::from_mm);
    const double to = table.number(row, column::to_mm);
    const double share = table.number(row, column::legal);
    if (table.number(row, column::number) > 0)
      fish.data.push_back({.x = from, .y = table.number(row, column::number), .x2 = to});
    if (share == 0) continue;
    // A limit that falls within a length class leaves its legal part beside the legal neighbour.
    if (!legal.data.empty() && legal.data.back().x2 == from) {
      legal.data.back().x2 = share > 1 - 1e-9 ? to : std::lerp(from, to, share);
    } else {
      legal.data.push_back({.x = std::lerp(to, from, share), .x2 = to});
    }
  }
  if (!fish.data.empty())
    teller.plot({prefix + "Length frequency",
                 "Length (mm)",
                 "Number on day 0 (fish)",
                 {legal, fish},
                 "Legal lengths are shaded."});
}

void plot_diet(Teller& teller) {
  const View diet = teller["diet"];
  for (const auto& [prefix, rows] :
       Teller::by_species(diet.where(column::year, diet.last().number(column::year)))) {
    Chart::Layer bars{Mark::bars};
    const std::vector<std::string> keys = rows.varying(teller.by());
    for (const std::size_t row : rows.rows()) {
      bars.data.push_back(
          {.x = 100 * rows.table().number(row, column::share),
           .series = rows.describe(row, keys),
           .label = rows.shown(row, column::stage) + " on " + rows.shown(row, column::food)});
    }
    if (rows.groups(column::food).size() > 1)
      teller.plot({prefix + "Diet", "Share of the stage's ration (%)", "", {bars}});
  }
}

}  // namespace

void plot_over_time(Teller& teller) {
  plot_bands(teller);
  if (teller["years"].groups(column::year).size() < 2) return;
  for (const auto& [prefix, rows] : Teller::by_species(teller["years"])) {
    Chart spawners{prefix + "Spawners",
                   "Year",
                   axis_title(column::spawners),
                   {{Mark::line, rows.line("year", "spawners", teller.by())}}};
    if (rows.varying(teller.by()).empty()) {
      spawners.layers = {{Mark::line, rows.line("year", "spawners", {}, "all")},
                         {Mark::line, rows.line("year", "new_spawners", {}, "first-time")}};
    }
    if (rows.has(column::spawners)) teller.plot(std::move(spawners));
    teller.plot_lines(prefix + "Biomass", rows, "year", "biomass_kg");
    if (teller["bands"].empty()) {
      teller.plot_lines(prefix + "Recruits to the first class", rows, "year", "recruits");
      teller.plot_lines(prefix + "Yield", rows, "year",
                        rows.has(column::yield_kg) ? "yield_kg" : "harvested");
    }
  }
  if (teller["prey"].groups(column::year).size() < 2 ||
      !teller["prey"].varying(teller.by()).empty())
    return;
  teller.plot_lines("Prey", teller["prey"], "year", "mean_mg_m3", {"pool"});
  for (const auto& [prefix, rows] : Teller::by_species(teller["feeding"]))
    teller.plot_lines(prefix + "Feeding level", rows, "year", "feeding_level", {"stage"});
}

void plot_structure(Teller& teller) {
  const View ages = teller["ages"];
  for (const auto& [prefix, rows] :
       Teller::by_species(ages.where(column::year, ages.last().number(column::year)))) {
    const std::string size = rows.has(column::length_mm) ? "length_mm" : "weight_g";
    teller.plot_lines(prefix + "Size at age", rows, "age", size);
    if (rows.varying(teller.by()).empty()) continue;
    teller.plot({.title = prefix + "Numbers at age",
                 .x_title = axis_title(column::age),
                 .y_title = axis_title(column::number),
                 .layers = {{Mark::line, rows.line("age", "number", teller.by())}},
                 .log_y = true});
  }
  if (const View feeding = teller["feeding"]; feeding.groups(column::year).size() == 1) {
    Chart::Layer bars{Mark::bars};
    const std::vector<std::string> keys = feeding.varying(teller.by({"species"}));
    for (const std::size_t row : feeding.rows())
      bars.data.push_back({.x = feeding.table().number(row, column::feeding_level),
                           .series = feeding.describe(row, keys),
                           .label = feeding.shown(row, column::stage)});
    teller.plot({"Feeding level", axis_title(column::feeding_level), "", {bars}});
  }
  plot_diet(teller);
  if (teller.is_sweep()) return;
  for (const View& regulation : teller["length_frequency"].groups(column::regulation, 6)) {
    for (const auto& [prefix, rows] : Teller::by_species(regulation)) {
      const std::string name = rows.shown(column::regulation);
      plot_length_frequency(teller, name.empty() ? prefix : fmt::format("{}: {}", name, prefix),
                            rows);
    }
  }
}

void tell_simulation(Teller& teller) {
  for_each_stock(teller, [](const View& row) {
    std::string text = fmt::format("in year {}, {}; {}.", row.shown(column::year),
                                   stock_in_words(row), catch_in_words(row));
    if (row.has(column::replicates))
      text += fmt::format(" These are means of {} replicates.", row.shown(column::replicates));
    if (!std::isnan(row.number(column::risk_ever))) {
      text += fmt::format(
          " Spawning biomass falls below {:.3g}% of its unfished level at some time in {:.3g}% of "
          "them, and ends "
          "below it in {:.3g}%.",
          100 * row.number(column::risk_below), 100 * row.number(column::risk_ever),
          100 * row.number(column::risk));
    }
    return text;
  });
  list_ages(teller, "The last year, by age on day 0");
  plot_over_time(teller);
  plot_structure(teller);
}

void tell_equilibrium(Teller& teller) {
  for_each_stock(teller, [](const View& row) {
    const std::string state = row.shown(column::state);
    const std::string rare =
        row.has(column::growth_when_rare)
            ? fmt::format(" When rare, its numbers are multiplied by {} a year.",
                          row.shown(column::growth_when_rare))
            : "";
    if (state == "extinct") return "extinct in the long run." + rare;
    std::string text =
        state == "cycle" ? fmt::format("a cycle of {}{} years, with {} to {} spawners. On average ",
                                       row.shown(column::repeats) == "yes" ? "" : "about ",
                                       row.shown(column::period), row.shown(column::spawners_min),
                                       row.shown(column::spawners_max))
                         : state + ". Each year ";
    text += fmt::format("{}; {}.", stock_in_words(row), catch_in_words(row));
    if (state == "steady" && row.has(column::return_years))
      text += fmt::format(" A disturbance fades with a return time of {} years.",
                          row.shown(column::return_years));
    return text + rare;
  });
  if (teller["ages"].has(column::number)) list_ages(teller, "By age on day 0");
  plot_over_time(teller);
  plot_structure(teller);
}

void tell_per_recruit(Teller& teller) {
  for_each_stock(teller, [](const View& row) {
    std::string text =
        fmt::format("from {} recruits, {}.", row.shown(column::recruits), catch_in_words(row));
    if (row.has(column::yield_per_recruit_g))
      text +=
          fmt::format(" That is {} g for each recruit.", row.shown(column::yield_per_recruit_g));
    if (row.has(column::mean_length_mm))
      text += fmt::format(
          " The fish kept average {} mm{}.", row.shown(column::mean_length_mm),
          row.has(column::mean_weight_g) ? " and " + row.shown(column::mean_weight_g) + " g" : "");
    if (row.has(column::spr))
      text += fmt::format(" The spawning potential ratio is {:.3g}.", row.number(column::spr));
    if (row.has(column::critical_length_mm))
      text += fmt::format(" The critical size is {} mm.", row.shown(column::critical_length_mm));
    return text;
  });
  const View summary = teller["summary"].where(column::status, "ok");
  for (const auto& [prefix, row] : Teller::by_species(summary)) {
    if (teller.is_sweep()) break;
    Listing rates{prefix + "Rates", {"", "instantaneous", "annual"}, {}, {false, true, true}};
    Chart::Layer marks{Mark::flag};
    const View curve = teller["curve"].where(column::species, row.shown(column::species));
    const std::string gain = curve.has(column::yield_kg) ? "yield_kg" : "harvested";
    for (const auto& [column, name] : {std::pair{"catch_rate", "catch rate"},
                                       {"mortality_rate", "natural death"},
                                       {"f_01", "F0.1"},
                                       {"f_max", "Fmax"},
                                       {"f_spr", "F at the target SPR"}}) {
      const double rate = row.number(column);
      if (!std::isnan(rate))
        rates.rows.push_back({name, readable(rate), readable(conditional(rate))});
      if (std::isnan(rate) && column[0] == 'f' && row.has(column::yield_kg))
        rates.rows.push_back({name, "not found", ""});
      const std::vector<Chart::Datum> line = curve.line("catch_rate", gain);
      const auto above =
          std::ranges::find_if(line, [&](const Chart::Datum& point) { return point.x > rate; });
      if (column[0] != 'f' || above == line.end() || above == line.begin()) continue;
      marks.data.push_back(
          {rate, std::lerp(above[-1].y, above->y, (rate - above[-1].x) / (above->x - above[-1].x)),
           "", column == std::string_view("f_spr") ? "F SPR" : name});
    }
    teller.story.key_tables.push_back(std::move(rates));
    teller.plot({prefix + "Yield against fishing",
                 axis_title(column::catch_rate),
                 axis_title(gain),
                 {{Mark::line, curve.line("catch_rate", gain)}, marks}});
    teller.plot_lines(prefix + "Spawning potential", curve, "catch_rate", "spr");
  }
  list_ages(teller, "By age on day 0");
  plot_structure(teller);
}

}  // namespace shoal
