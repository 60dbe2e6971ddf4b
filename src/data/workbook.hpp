#pragma once

#include <string>
#include <string_view>

namespace shoal {

/// Whether a file starts as an .xlsx does: it is a zip archive.
bool is_workbook(std::string_view bytes);

/// One sheet of an .xlsx workbook, as CSV text whose lines are the sheet's rows. A formula gives
/// the value that was saved with it, and a date its serial number. `sheet` is a name or a number
/// from 1, and may be empty if only one sheet holds anything.
std::string sheet_as_csv(std::string_view bytes, const std::string& name, const std::string& sheet);

}  // namespace shoal
