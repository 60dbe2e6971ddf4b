#include "scenario/sweep.hpp"

#include <fmt/format.h>

#include "document/keys.hpp"
#include "document/load.hpp"
#include "document/marks.hpp"
#include "document/today.hpp"
#include "document/yaml.hpp"
#include "scenario/budget.hpp"
#include "scenario/like.hpp"
#include "scenario/scenario.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// The key of a row of `cases` that only names it.
constexpr std::string_view name_key = "name";

struct Range {
  double from = 0;
  double to = 0;
  std::optional<double> step;
  std::optional<double> count;
};

Range declare_range(Keys& keys, const Measure& measure) {
  const Range range{keys.number("from", measure, "The first value."),
                    keys.number("to", measure, "The last value."),
                    keys.maybe_number("step", measure.difference(), "The space between values."),
                    keys.maybe_number("count", measures::whole.from(2), "How many values.")};
  keys.exactly_one({"step", "count"});
  if (range.step && (*range.step == 0 || (range.to - range.from) * *range.step < 0)) {
    keys.refuse("step", fmt::format("this never leads from {:g} to {:g}", range.from, range.to));
  }
  return range;
}

/// Adds the values that came from `--set` and that `after` no longer has.
void find_lost_settings(const NodePtr& before, const NodePtr& after, std::vector<Place>& lost) {
  if (before == after) return;
  if (before->entries.empty() && is_setting(before->place)) lost.push_back(before->place);
  for (std::size_t index = 0; index < before->entries.size(); ++index) {
    const auto& [key, value] = before->entries[index];
    NodePtr now = after && before->is_map() ? (*after)[key] : nullptr;
    if (after && before->is_list() && index < after->entries.size())
      now = after->entries[index].value;
    find_lost_settings(value, now, lost);
  }
}

}  // namespace

std::vector<Warning> steps_without_units(const Node& block) {
  std::vector<Warning> warnings;
  for (const Node::Entry& entry : block.entries)
    std::ranges::move(steps_without_units(*entry.value), std::back_inserter(warnings));
  const auto unit_of = [&](const char* key) {
    return block[key] && block[key]->quantity ? block[key]->quantity->unit : std::nullopt;
  };
  for (const auto& [level, gap] : {std::pair{"to", "step"}, {"mean", "sd"}}) {
    const std::optional<Unit> unit = unit_of(level);
    // A bare time is in years for some keys and in days for others.
    if (!unit || unit->factor == 1 || unit->dimension == Dimension::time || !block[gap] ||
        unit_of(gap) || !block[gap]->place.source)
      continue;
    warnings.push_back({block[gap]->place,
                        fmt::format("the {} of {} has no unit, so it is not in that of {}", gap,
                                    excerpt(block[gap]->text), block[level]->text),
                        "give it its unit too"});
  }
  return warnings;
}

Path scenario_path(const std::string& text, const Place& place, const NodePtr& document) {
  // A budget's keys may be named with or without `of`, wherever it stands.
  if (const std::string budget = budget_path(*document);
      !budget.empty() && text.starts_with("experiment.")) {
    std::string prefix = "experiment";
    while (text.starts_with(prefix + ".of.")) prefix += ".of";
    return Path(budget + text.substr(prefix.size()), place, budget_scenario_schema(), document)
        .shown_as(text);
  }
  Path path(text, place, scenario_schema(), document);
  for (const std::string_view fixed :
       {"experiment", "extends", "format", "output", "year_starts"}) {
    if (path.first_key() == fixed)
      place.refuse(fmt::format("{} cannot differ from case to case", fixed),
                   text.ends_with(".seed") ? "`replicates` runs many seeds" : "");
  }
  return path;
}

Values::Values(const NodePtr& node, const std::string& path, const Measure* measure,
               const Frame& frame)
    : place_(node->place), frame_(frame) {
  if (node->is_list()) {
    list_ = node;
    size_ = node->entries.size();
    if (size_ == 0) node->place.refuse(path + " has no values");
    return;
  }
  if (!node->is_map() || measure == nullptr) {
    node->place.refuse(path + " needs a list of values",
                       measure == nullptr ? "" : "or a range: {from: 0, to: 2, step: 0.1}");
  }
  Schema schema = Keys::describe([&](Keys& keys) { declare_range(keys, *measure); });
  schema.name = path;
  Reading reading{.frame = frame};
  Range range;
  Keys::read(node, schema, reading, [&](Keys& keys) { range = declare_range(keys, *measure); });
  const double count = range.step ? std::floor((range.to - range.from) / *range.step + 1e-9) + 1
                                  : range.count.value_or(0);
  if (count > most_cases)
    node->place.refuse(
        fmt::format("{} has {:g} values, more than the limit of {}", path, count, most_cases));
  size_ = static_cast<std::size_t>(count);
  from_ = range.from;
  step_ = range.step.value_or((range.to - range.from) / (count - 1));
  measure_ = *measure;
}

NodePtr Values::operator[](std::size_t index) const {
  if (list_) return list_->entries[index].value;
  const double offset = step_ * static_cast<double>(index);
  const double value =
      std::abs(from_ + offset) < 1e-12 * std::abs(step_) ? 0 : tidy(from_ + offset);
  return measure_.write(value, place_, frame_);
}

std::vector<double> Values::numbers(const NodePtr& node, const std::string& path,
                                    const Measure& measure, std::size_t most) {
  const Values values(node, path, &measure, {});
  if (values.size() > most)
    node->place.refuse(
        fmt::format("{} has {} values, more than the limit of {}", path, values.size(), most));
  std::vector<double> numbers;
  for (std::size_t index = 0; index < values.size(); ++index) {
    numbers.push_back(measure.take(*values[index], path));
  }
  return numbers;
}

Sweep::Sweep(NodePtr document, const NodePtr& vary, const Frame& frame)
    : document_(std::move(document)), frame_(frame) {
  if (!vary) return;
  if (!vary->is_map())
    vary->place.refuse("experiment.vary must map paths to values",
                       "such as species.bass.fishery.catch_rate: [0.2, 0.4]");
  double cases = 1;
  for (const auto& [key, values] : vary->entries) {
    if (key == "cases") {
      axes_.push_back(read_rows(values));
    } else {
      const Path path = scenario_path(key, values->key_place(), document_);
      const Measure measure = path.holds_number() || values->is_map() ? path.measure() : Measure{};
      axes_.push_back(
          {{path},
           Values(values, key, path.holds_number() || values->is_map() ? &measure : nullptr,
                  frame)});
    }
    cases *= static_cast<double>(axes_.back().values.size());
  }
  if (cases > most_cases) {
    vary->key_place().refuse(fmt::format(
        "experiment.vary makes {:g} cases, more than the limit of {}", cases, most_cases));
  }
  std::for_each(axes_.rbegin(), axes_.rend(), [&](Axis& axis) {
    axis.stride = std::exchange(size_, size_ * axis.values.size());
  });
  refuse_rivals();
}

/// Of two alternatives, such as `catch_rate` and `annual_catch`, only the later would count.
void Sweep::refuse_rivals() const {
  const NodePtr first = document(0);
  for (const Axis& axis : axes_) {
    for (const Path& path : axis.paths) {
      const NodePtr value = axis.has_rows ? (*axis.values[0])[path.text()] : axis.values[0];
      const bool is_spent = path.text().ends_with(".like");  // its values have taken its place
      if (value && !value->is_null() && !is_spent && !path.get(first))
        path.place().refuse(path.text() +
                            " would be ignored, since a later key of vary takes its place");
    }
  }
}

std::vector<Warning> Sweep::overridden_settings() const {
  std::vector<Place> lost;
  find_lost_settings(document_, document(0), lost);
  std::vector<Warning> warnings;
  warnings.reserve(lost.size());
  for (const Place& place : lost) {
    warnings.push_back({place, "experiment.vary replaces this value",
                        "to run one value, set experiment.vary.PATH=[VALUE]"});
  }
  return warnings;
}

Sweep::Axis Sweep::read_rows(const NodePtr& rows) const {
  Axis axis{{}, Values(rows, "experiment.vary.cases", nullptr, frame_), true};
  for (const Node::Entry& row : rows->entries) {
    if (!row.value->is_map())
      row.value->place.refuse("each of experiment.vary.cases must map paths to values");
    for (const auto& [key, value] : row.value->entries) {
      if (key != name_key && std::ranges::find(axis.paths, key, &Path::text) == axis.paths.end()) {
        axis.paths.push_back(scenario_path(key, value->key_place(), document_));
      }
    }
  }
  return axis;
}

Label label_of(const Path& path, const NodePtr& value, const Frame& frame) {
  if (!value) return {path.text(), unknown};
  const std::optional<double> number =
      path.holds_number() ? path.measure().read(*value, frame) : std::nullopt;
  if (number) return {path.text(), *number};
  return {path.text(), value->is_scalar() ? value->text : to_flow(*value)};
}

NodePtr Sweep::document(std::size_t index, std::vector<Label>* labels) const {
  NodePtr result = document_;
  if (labels != nullptr && varies())
    labels->push_back({column::case_number, static_cast<double>(index + 1)});
  for (const Axis& axis : axes_) {
    const NodePtr item = axis.values[index / axis.stride % axis.values.size()];
    if (labels != nullptr && axis.has_rows && (*item)[name_key])
      labels->push_back({column::case_name, (*item)[name_key]->text});
    for (const Path& path : axis.paths) {
      const NodePtr& value = axis.has_rows ? (*item)[path.text()] : item;
      if (labels != nullptr)
        labels->push_back(label_of(path, value ? value : path.get(result), frame_));
      if (value) result = path.set(result, value);
    }
  }
  if (!varies()) return result;
  result = with_species_completed(without_stale_marks(document_, result));
  return has_crowding_ ? keeping_today(document_, result) : result;
}

std::vector<Path> Sweep::paths() const {
  std::vector<Path> all;
  for (const Axis& axis : axes_) all.insert(all.end(), axis.paths.begin(), axis.paths.end());
  return all;
}

bool Sweep::sets(std::string_view first_key) const {
  return std::ranges::count(paths(), first_key, &Path::first_key) > 0;
}

std::vector<std::size_t> Sweep::samples() const {
  constexpr std::size_t few = 500;
  std::vector<std::size_t> cases{0};
  for (const Axis& axis : axes_) {
    const std::size_t count = axis.values.size();
    for (std::size_t each = 1; each < count; ++each) {
      if (axis.values.is_range() && count > few && each == 2) each = count - 1;
      cases.push_back(each * axis.stride);
    }
  }
  return cases;
}

std::vector<std::pair<std::string, std::size_t>> Sweep::shape() const {
  std::vector<std::pair<std::string, std::size_t>> shape;
  shape.reserve(axes_.size());
  for (const Axis& axis : axes_)
    shape.emplace_back(axis.has_rows ? "cases" : axis.paths.front().text(), axis.values.size());
  return shape;
}

}  // namespace shoal
