#include "advice/command.hpp"
#include "api/contents.hpp"
#include "api/values.hpp"
#include "document/yaml.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::string word_of(const Value& value, ValueReader& reader) {
  if (value.kind == Value::Kind::data_frame) return reader.add_file(value);
  const NodePtr node = reader.node_of(value, {std::make_shared<Source>(Source{"options", ""})});
  return node->is_scalar() ? node->text : to_flow(*node);
}

/// As they would be typed. A list gives its key once for each item.
std::vector<std::pair<std::string, std::string>> typed_options(const Value& options,
                                                               ValueReader& reader) {
  std::vector<std::pair<std::string, std::string>> typed;
  for (const Value& option : options.items) {
    if (option.key.empty()) throw InputError("each option needs a name");
    const auto add = [&](const Value& value) {
      if (value.kind != Value::Kind::null)
        typed.emplace_back(replace_all(option.key, "-", "_"), word_of(value, reader));
    };
    if (option.kind != Value::Kind::list) add(option);
    if (option.kind == Value::Kind::list) std::ranges::for_each(option.items, add);
  }
  return typed;
}

}  // namespace

Report fit(const std::string& law, const Value& data, const Value& options,
           const RunControl& control) {
  if (data.kind != Value::Kind::text && data.kind != Value::Kind::data_frame)
    throw InputError("the data of a fit are a data frame, or the path of a file");
  ValueReader reader;
  const std::string file = word_of(data, reader);
  const FitCommand command(law, file, typed_options(options, reader));
  const std::shared_ptr<Report::Contents> contents =
      run_document(command.document, control, reader.supervisor, "experiment.yaml");
  // Where groups are fitted apart, those that could be are still given.
  if (contents->has_only_failures) throw InputError(file + ": " + join(contents->failures, "; "));
  contents->warnings.insert(contents->warnings.begin(), command.warnings.begin(),
                            command.warnings.end());
  return Report(contents);
}

Report advise(const Value& survey, const Value& options, const RunControl& control) {
  if (survey.kind != Value::Kind::text && survey.kind != Value::Kind::data_frame)
    throw InputError("a survey is a data frame, or the path of a file");
  ValueReader reader;
  const std::string file = word_of(survey, reader);
  const auto typed = typed_options(options, reader);
  const Supervised scope(&reader.supervisor);  // the table of lakes may be a data frame too
  return Report(
      run_document(advice_scenario(file, typed), control, reader.supervisor, "scenario.yaml"));
}

}  // namespace shoal
