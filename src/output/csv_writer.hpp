#pragma once

#include "tables/table.hpp"

namespace shoal {

std::string csv_header(const std::vector<std::string>& headers);

/// The table's rows under these headers, which may be more than it has. Numbers read back exactly.
std::string csv_rows(const Table& table, const std::vector<std::string>& headers);

}  // namespace shoal
