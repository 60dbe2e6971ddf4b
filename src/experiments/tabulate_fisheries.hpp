#pragma once

#include "experiments/experiment.hpp"

namespace shoal {

/// Adds the trips, effort and quota of the species' own fishery to a row of the ledger, where it
/// has them.
void set_own_fishery(Table& row, const Species& species, const StockRecord& record);

/// A row for each fishery, where there are several.
void write_fisheries(const Recorder& out, const Species& species, const StockRecord& record,
                     int year);

/// Whether the fishery could not take its quota.
bool falls_short(const StockRecord& record);

}  // namespace shoal
