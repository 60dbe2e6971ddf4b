#pragma once

#include <cstddef>

namespace shoal {
class Year;
}

/// The kernel steps a year of one shape in each of its lanes, from day 0 to day 365. It is compiled
/// once for each instruction set, and these are the only names that a copy exports.
extern "C" {
void shoal_integrate_portable(shoal::Year* const* years, std::size_t count);
void shoal_integrate_avx2(shoal::Year* const* years, std::size_t count);
void shoal_integrate_avx512(shoal::Year* const* years, std::size_t count);
}
