#include <fmt/format.h>

#include <filesystem>

#include "api/contents.hpp"
#include "api/control.hpp"
#include "api/values.hpp"
#include "document/load.hpp"
#include "document/yaml.hpp"
#include "guide/guide.hpp"
#include "runner/report.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// What messages call a scenario that has no file.
constexpr const char* unfiled = "scenario";

void note_faults(const Plan& plan, Report::Contents& contents) {
  Results noted;
  for (const char* name : {"summary", "warnings"}) {
    if (const Table* table = contents.results.find(name)) noted.tables.push_back(*table);
  }
  Overview overview = empty_overview(plan);
  overview.add(noted);
  std::ranges::copy(plan.cautions(), std::back_inserter(contents.warnings));
  std::ranges::move(overview.warnings(), std::back_inserter(contents.warnings));
  contents.failures = overview.first_failures();
  contents.has_only_failures = overview.failed_rows() == noted.at("summary").rows();
}

}  // namespace

Study::Study(std::shared_ptr<const Node> document) : document_(std::move(document)) {}

Study Study::load(const std::string& path) { return Study(Plan::load(path)); }

Study Study::example(const std::string& name) { return load(example_path(name)); }

Study Study::parse(const std::string& yaml) {
  return Study(complete_document(parse_yaml(yaml, unfiled), full_schema()));
}

Study Study::from(const Value& scenario) {
  if (scenario.kind == Value::Kind::text) {
    const std::string& text = scenario.text;
    if (text.find('\n') != std::string::npos || trim(text).starts_with('{')) return parse(text);
    // A path that is mistyped must not run an example of the same name.
    std::error_code absent;
    const bool is_path =
        std::filesystem::is_regular_file(text, absent) || text.find('.') != std::string::npos;
    return is_path ? load(text) : example(text);
  }
  if (scenario.kind != Value::Kind::block)
    throw InputError("a scenario is a file, an example's name, YAML text or a block of keys");
  ValueReader reader;
  const NodePtr own = reader.node_of(scenario, {std::make_shared<Source>(Source{unfiled, ""})});
  const Supervised scope(&reader.supervisor);
  return Study(complete_document(own, full_schema()));
}

Study& Study::set(const std::string& path, const std::string& value) {
  document_ = apply_setting(document_, path + "=" + value, full_schema());
  return *this;
}

Study& Study::set(const std::string& path, double value) { return set(path, exact(value)); }

Study& Study::set_all(const Value& settings) {
  if (settings.kind != Value::Kind::block &&
      (settings.kind == Value::Kind::number || !settings.text.empty() || !settings.items.empty()))
    throw InputError(
        "each setting needs a path for its name, such as species.bass.fishery.catch_rate");
  Study changed = *this;
  for (const Value& setting : settings.items) {
    if (setting.kind == Value::Kind::text) {
      changed.set(setting.key, setting.text);
      continue;
    }
    ValueReader reader;
    const NodePtr value =
        reader.node_of(setting, place_of_setting(setting.key), split(setting.key, '.').back());
    const Supervised scope(&reader.supervisor);
    changed.document_ = apply_value(changed.document_, setting.key, value, full_schema());
  }
  return *this = changed;
}

std::map<std::string, ResultTable> Study::run(int threads) const {
  return report({threads}).tables();
}

Report Study::report(const RunControl& control) const {
  Supervisor supervisor;
  return Report(run_document(document_, control, supervisor, "scenario.yaml"));
}

std::shared_ptr<Report::Contents> run_document(const NodePtr& document, const RunControl& control,
                                               Supervisor& supervisor,
                                               const std::string& scenario_file) {
  auto contents = std::make_shared<Report::Contents>();
  std::shared_ptr<const Plan> plan;
  contents->warnings = run_controlled(control, supervisor, [&](const OnProgress& progress) {
    plan = std::make_shared<const Plan>(document);
    contents->results = plan->run(progress);
  });
  contents->results.files.push_back({scenario_file, plan->resolved()});
  contents->scenario = plan->first_case().document;
  contents->tell = [plan](const Results& results) {
    Overview overview = empty_overview(*plan);
    overview.add(results);
    return story_of(*plan, overview);
  };
  note_faults(*plan, *contents);
  return contents;
}

std::string Study::describe() const {
  const Plan plan(document_);
  std::string text = shoal::describe(plan);
  for (const std::string& caution : plan.cautions())
    text += fmt::format("\nwarning: {}\n", caution);
  return text;
}

}  // namespace shoal
