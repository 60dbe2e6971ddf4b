#pragma once

#include "document/schema.hpp"

namespace shoal {

/// The newest scenario format that this program reads.
inline constexpr int scenario_format = 1;

/// A scenario file as one self-contained document: what it `extends` is merged under it, and every
/// CSV file that stands in for a list is read.
NodePtr load_document(const std::string& path, const Schema& schema);

/// The same for a scenario that has no file. Those that it names are sought from the working
/// folder.
NodePtr complete_document(const NodePtr& own, const Schema& schema);

/// Lays `PATH=VALUE` over a document. A file that the value names is sought from the working
/// folder.
NodePtr apply_setting(const NodePtr& document, const std::string& setting, const Schema& schema);

/// The same with a value that is already a tree, whose place is from place_of_setting().
NodePtr apply_value(const NodePtr& document, const std::string& path, const NodePtr& value,
                    const Schema& schema);
Place place_of_setting(const std::string& setting);
/// A value as it is typed after a flag: plain text, unless it opens as YAML does.
NodePtr typed_value(const std::string& text, const Place& place);

/// Replaces each `{file: ..., column: ...}` in a tree by that column as a list, and each
/// `{file: ...}` alone by a list of its rows as maps. Files are sought beside the file `from`.
NodePtr read_file_references(const NodePtr& node, const std::string& from,
                             std::string_view key = "");

/// What stands in a list of observations for one that is missing.
inline constexpr std::string_view no_observation = "NA";

/// The keys of such a file reference.
const Schema& file_reference_schema();

/// Whether a value came from apply_setting().
bool is_setting(const Place& place);

}  // namespace shoal
