#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <memory>
#include <optional>

#include "shoal/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)>;

Converter converter_from(const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw std::runtime_error(fmt::format("this system cannot read {}", encoding));
  return {converter, iconv_close};
}

/// A byte that does not fit the encoding is taken in `fallback`, if there is one. So a line that
/// was pasted from another program does not spoil the rest.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding,
                                   const char* fallback) {
  const Converter converter = converter_from(encoding);
  Converter for_strays(nullptr, iconv_close);
  std::string input(bytes);
  std::string output(3 * bytes.size(), '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  for (;; --unread) {
    iconv(converter.get(), &from, &unread, &to, &room);
    if (unread == 0) break;
    if (fallback == nullptr) return std::nullopt;
    if (!for_strays) for_strays = converter_from(fallback);
    std::size_t stray = 1;
    iconv(for_strays.get(), &from, &stray, &to, &room);
    if (stray > 0) return std::nullopt;
  }
  output.resize(output.size() - room);
  return output;
}

/// By the byte-order mark or, without one, by which half of the bytes is mostly zero.
const char* utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::size_t even_zeros = 0;
  std::size_t odd_zeros = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (bytes[at] == 0) ++(at % 2 == 0 ? even_zeros : odd_zeros);
  }
  if (4 * odd_zeros > bytes.size()) return "UTF-16LE";
  return 4 * even_zeros > bytes.size() ? "UTF-16BE" : nullptr;
}

}  // namespace

std::string decode(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(name +
                     ": this is a spreadsheet workbook that cannot be read here. Save the "
                     "sheet as CSV, or for a table as .xlsx");
  }
  const char* order = utf16_order(bytes);
  std::optional<std::string> text =
      order != nullptr ? to_utf8(bytes, order, nullptr) : to_utf8(bytes, "UTF-8", "WINDOWS-1252");
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(name + ": this is not text in UTF-8, UTF-16 or Windows-1252");
  }
  std::string clean = replace_all(*std::move(text), "\r\r\n", "\n");
  clean = replace_all(std::move(clean), "\r\n", "\n");
  std::ranges::replace(clean, '\r', '\n');
  for (const char* nothing : {"\uFEFF", "\u200B", "\x1A"})
    clean = replace_all(std::move(clean), nothing, "");
  for (const char* space : {"\u00A0", "\u202F", "\u2009"})
    clean = replace_all(std::move(clean), space, " ");
  return clean;
}

}  // namespace shoal
