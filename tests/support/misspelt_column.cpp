// This compiles with the tests, and must not once MISSPELT is defined.

#include "tables/columns.hpp"

#ifdef MISSPELT
static_assert(!shoal::ColumnName("yeild_kg").empty());
#else
static_assert(!shoal::ColumnName("yield_kg").empty());
#endif
