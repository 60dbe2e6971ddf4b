#include "data/workbook.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <memory>
#include <pugixml.hpp>
#include <utility>
#include <vector>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t largest_part = 256U << 20U;
constexpr std::size_t most_sheet_rows = 1'048'576;
constexpr std::size_t most_sheet_columns = 16'384;

class Archive {
 public:
  Archive(std::string_view bytes, std::string name) : name_(std::move(name)) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    refuse("this workbook is damaged");
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(name_ + ": " + cause);
  }

  void check_size(std::size_t size) const {
    if (size > largest_part)
      refuse(fmt::format("the limit for a sheet is {} MB unpacked", largest_part >> 20U));
  }

  /// Empty if there is no such part.
  pugi::xml_document part(const std::string& path) const {
    pugi::xml_document xml;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen(zip_.get(), path.c_str(), 0), zip_fclose);
    if (!file) return xml;
    std::string text;
    std::array<char, 65536> block{};
    while (const zip_int64_t size = zip_fread(file.get(), block.data(), block.size())) {
      if (size < 0) refuse("this workbook is damaged");
      text.append(block.data(), static_cast<std::size_t>(size));
      check_size(text.size());
    }
    if (!xml.load_buffer(text.data(), text.size(),
                         pugi::parse_default | pugi::parse_ws_pcdata_single))
      refuse("this workbook is damaged");
    return xml;
  }

 private:
  std::string name_;
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
};

/// A string, which may be in several runs of formatting.
std::string string_in(const pugi::xml_node& item) {
  std::string text = item.child_value("t");
  for (const pugi::xml_node& run : item.children("r")) text += run.child_value("t");
  return text;
}

/// From 0, for a cell such as `AB12`.
std::size_t column_of(std::string_view cell) {
  std::size_t column = 0;
  for (std::size_t at = 0; at < cell.size() && at < 4 && is_letter(cell[at]); ++at)
    column = 26 * column + static_cast<std::size_t>(cell[at]) % 32;
  return column - 1;
}

class Workbook {
 public:
  Workbook(std::string_view bytes, const std::string& name) : archive_(bytes, name) {
    const pugi::xml_document book = archive_.part("xl/workbook.xml");
    const pugi::xml_document links = archive_.part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node& sheet : book.child("workbook").child("sheets").children("sheet")) {
      const std::string target = links.document_element()
                                     .find_child_by_attribute("Id", sheet.attribute("r:id").value())
                                     .attribute("Target")
                                     .value();
      names_.emplace_back(sheet.attribute("name").value());
      paths_.push_back(target.starts_with('/') ? target.substr(1) : "xl/" + target);
    }
    if (names_.empty())
      archive_.refuse("this is not an .xlsx workbook. Save the sheet as .xlsx or CSV");
    const pugi::xml_document strings = archive_.part("xl/sharedStrings.xml");
    for (const pugi::xml_node& item : strings.document_element().children("si"))
      strings_.push_back(string_in(item));
  }

  std::string named_sheet(const std::string& wanted) const {
    for (std::size_t each = 0; each < names_.size(); ++each) {
      if (lowercase(names_[each]) == lowercase(wanted)) return sheet(each);
    }
    for (std::size_t each = 0; each < names_.size(); ++each) {
      if (std::to_string(each + 1) == wanted) return sheet(each);
    }
    archive_.refuse(
        fmt::format("there is no sheet \"{}\"; {}", excerpt(wanted), suggest(wanted, names_)));
  }

  std::string only_sheet() const {
    std::string found;
    for (std::size_t each = 0; each < names_.size(); ++each) {
      std::string text = sheet(each);
      if (text.empty()) continue;
      if (!found.empty())
        archive_.refuse(
            "several sheets hold data. Choose one with --sheet, or `sheet:` in a scenario: " +
            excerpt(join(names_), 600));
      found = std::move(text);
    }
    return found;
  }

 private:
  std::string text_of(const pugi::xml_node& cell) const {
    const std::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return string_in(cell.child("is"));
    if (type == "b") return cell.child("v").text().as_bool() ? "true" : "false";
    if (type != "s") return cell.child_value("v");
    const std::size_t index = cell.child("v").text().as_uint();
    if (index >= strings_.size()) archive_.refuse("this workbook is damaged");
    return strings_[index];
  }

  std::string sheet(std::size_t index) const {
    const pugi::xml_document xml = archive_.part(paths_[index]);
    std::string text;
    std::size_t line = 1;
    std::size_t row_number = 0;
    for (const pugi::xml_node& row : xml.document_element().child("sheetData").children("row")) {
      row_number = row.attribute("r").as_uint(static_cast<unsigned>(row_number + 1));
      std::size_t written = 0;
      std::size_t next = 0;
      for (const pugi::xml_node& cell : row.children("c")) {
        const std::size_t column =
            cell.attribute("r").empty() ? next : column_of(cell.attribute("r").value());
        if (column < next || column >= most_sheet_columns || row_number < line ||
            row_number > most_sheet_rows)
          archive_.refuse("this workbook is damaged");
        next = column + 1;
        const std::string content = replace_all(text_of(cell), "\n", " ");
        if (content.empty()) continue;
        text.append(row_number - std::exchange(line, row_number), '\n');
        text.append(column - std::exchange(written, column), ',');
        text += '"' + replace_all(content, "\"", "\"\"") + '"';
        archive_.check_size(text.size());
      }
    }
    return text;
  }

  Archive archive_;
  std::vector<std::string> names_;
  std::vector<std::string> paths_;
  std::vector<std::string> strings_;
};

}  // namespace

bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

std::string sheet_as_csv(std::string_view bytes, const std::string& name,
                         const std::string& sheet) {
  const Workbook workbook(bytes, name);
  return sheet.empty() ? workbook.only_sheet() : workbook.named_sheet(sheet);
}

}  // namespace shoal
