#include "experiments/tabulate_fisheries.hpp"

namespace shoal {
namespace {

double shortfall(const FisheryRecord& fishery) {
  const double left = fishery.quota - fishery.creel.harvested.weight;
  return left < 1e-9 * fishery.quota ? 0 : left;
}

void set_trips(Table& row, const FisheryRecord& fishery) {
  const double kept = fishery.creel.harvested.number;
  const double caught = kept + fishery.creel.released.number;
  row.set(column::trips, fishery.trips)
      .set(column::catch_per_trip, caught / fishery.trips)
      .set(column::harvest_per_trip, kept / fishery.trips)
      .set(column::catch_per_hour, caught / (fishery.trips * fishery.hours))
      .set(column::harvest_per_hour, kept / (fishery.trips * fishery.hours))
      .set(column::bag_reached, fishery.full_trips / fishery.trips);
}

}  // namespace

void set_own_fishery(Table& row, const Species& species, const StockRecord& record) {
  static const FisheryRecord blank;
  const FisheryRecord& own = record.fisheries.empty() ? blank : record.fisheries.front();
  if (species.any_fishery([](const Fishery& each) { return each.anglers.has_value(); }))
    set_trips(row, own);
  if (species.fishing_answers_to_stock())
    row.set(column::effort, own.effort).set(column::realised_catch_rate, own.catch_rate);
  if (species.any_fishery([](const Fishery& each) { return each.control.has_value(); }))
    row.set(column::estimate_kg, own.estimate / 1000)
        .set(column::quota_kg, own.quota / 1000)
        .set(column::quota_left_kg, shortfall(own) / 1000);
}

void write_fisheries(const Recorder& out, const Species& species, const StockRecord& record,
                     int year) {
  for (std::size_t each = 0; each < record.fisheries.size() && record.fisheries.size() > 1;
       ++each) {
    const FisheryRecord& fishery = record.fisheries[each];
    set_trips(out.row("fisheries")
                  .set(column::species, species.name)
                  .set(column::year, year)
                  .set(column::fishery, each == 0 ? "fishery" : fishery.name)
                  .set(column::realised_catch_rate, fishery.catch_rate)
                  .set(column::harvested, fishery.creel.harvested.number)
                  .set(column::yield_kg, kilograms(species, fishery.creel.harvested.weight))
                  .set(column::released, fishery.creel.released.number)
                  .set(column::hooking_deaths, fishery.creel.hooking_deaths.number)
                  .set(column::trophy_caught,
                       fishery.creel.trophy_harvested + fishery.creel.trophy_released),
              fishery);
  }
}

bool falls_short(const StockRecord& record) {
  return !record.fisheries.empty() && shortfall(record.fisheries.front()) > 0;
}

}  // namespace shoal
