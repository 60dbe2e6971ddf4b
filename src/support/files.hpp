#pragma once

#include <string>
#include <string_view>

namespace shoal {

/// The bytes of a file or resource. Throws InputError if it cannot be read or is larger than
/// `most`.
std::string read_bytes(const std::string& path, std::size_t most);

/// The path that `name` means when it is written in the file `from`.
std::string beside(const std::string& from, const std::string& name);

/// One spelling for all the ways of naming a file.
std::string identity(const std::string& path);

/// UTF-8 with \n line ends and plain spaces, from UTF-8, UTF-16 or Windows-1252 with any line ends.
/// Throws InputError, naming `name`, for a workbook or other file that is not text.
std::string decode(std::string_view bytes, const std::string& name);

}  // namespace shoal
