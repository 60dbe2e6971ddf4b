#include "fit/fit.hpp"

#include "api/contents.hpp"
#include "api/control.hpp"
#include "api/values.hpp"
#include "document/yaml.hpp"
#include "fit/flags.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::string word_of(const Value& value, ValueReader& reader) {
  if (value.kind == Value::Kind::data_frame) return reader.add_file(value);
  const NodePtr node = reader.node_of(value, {std::make_shared<Source>(Source{"options", ""})});
  return node->is_scalar() ? node->text : to_flow(*node);
}

/// As they would be typed. A list gives its flag once for each item.
std::vector<std::string> flags_of(const Value& options, ValueReader& reader) {
  std::vector<std::string> flags;
  for (const Value& option : options.items) {
    if (option.key.empty()) throw InputError("each option of a fit needs a name");
    const auto add = [&](const Value& value) {
      if (value.kind == Value::Kind::null) return;
      flags.push_back("--" + replace_all(option.key, "_", "-"));
      flags.back().append("=").append(word_of(value, reader));
    };
    if (option.kind != Value::Kind::list) add(option);
    if (option.kind == Value::Kind::list) std::ranges::for_each(option.items, add);
  }
  return flags;
}

}  // namespace

Report fit(const std::string& law, const Value& data, const Value& options,
           const RunControl& control) {
  if (data.kind != Value::Kind::text && data.kind != Value::Kind::data_frame)
    throw InputError("the data of a fit are a data frame, or the path of a file");
  ValueReader reader;
  const std::string file = word_of(data, reader);
  FitOptions chosen = parse_fit_flags(flags_of(options, reader));
  chosen.file = file;

  const auto contents = std::make_shared<Report::Contents>();
  Fit fitted;
  contents->warnings = run_controlled(
      control, reader.supervisor, [&](const auto& /*progress*/) { fitted = fit_law(law, chosen); });
  // Where groups are fitted apart, those that could be are still given.
  if (!fitted.failure.empty() && (chosen.by.empty() || fitted.story.source.empty()))
    throw InputError(file + ": " + fitted.failure);
  if (!fitted.failure.empty()) contents->failures.push_back(fitted.failure);
  std::ranges::copy(fitted.story.warnings, std::back_inserter(contents->warnings));
  contents->results = std::move(fitted.results);
  if (contents->results.tables.empty())
    contents->results.files.push_back({"fit.yaml", fitted.story.source});
  for (const auto& [name, estimate] : fitted.values) {
    Table& row = contents->results["estimates"].add_row().set(column::parameter, name);
    row.set(column::value, estimate.value).set(column::standard_error, estimate.error);
  }
  contents->tell = [story = std::move(fitted.story)](const Results& /*results*/) { return story; };
  return Report(contents);
}

}  // namespace shoal
