/// A fit as an experiment: one reading of the file, each group's fit, and their tables.

#include <fmt/format.h>

#include <filesystem>

#include "document/marks.hpp"
#include "document/yaml.hpp"
#include "experiments/unused_in_lake.hpp"
#include "fit/fit.hpp"
#include "support/files.hpp"
#include "support/parallel.hpp"
#include "support/students_t.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_groups = 50;
constexpr double normal_95_percent = 1.959963984540054;

struct DataKeys {
  std::string file;
  std::string sheet;
  std::optional<Decimal> decimal;
  std::vector<std::string> where;
  std::string by;
  std::vector<std::string> unused;
};

/// As a message should name it: from the working folder, if it lies within that.
std::string short_path(const std::string& path) {
  const fs::path within = fs::path(path).lexically_relative(fs::current_path());
  return within.empty() || *within.begin() == ".." ? path : within.string();
}

void write_estimates(const Recorder& out, const Fit& fit) {
  for (const auto& [name, estimate, unit, basis, freedom, interval] : fit.values) {
    const double reach =
        estimate.error * (freedom > 0 ? t_for_95_percent(freedom) : normal_95_percent);
    const auto [low, high] =
        interval.value_or(std::pair(estimate.value - reach, estimate.value + reach));
    out.row("estimates")
        .set(column::parameter, name)
        .set(column::value, estimate.value)
        .set(column::standard_error, estimate.error)
        .set(column::low, low)
        .set(column::high, high)
        .set(column::freedom, freedom)
        .set(column::unit, unit)
        .set(column::basis, basis);
  }
  for (const FittedValue& one : fit.values) {
    for (const FittedValue& other : fit.values) {
      double covariance = &one == &other ? one.estimate.error * one.estimate.error : unknown;
      for (const auto& pair : {std::pair(one.name, other.name), std::pair(other.name, one.name)}) {
        if (const auto found = fit.covariances.find(pair); found != fit.covariances.end())
          covariance = found->second;
      }
      if (!std::isnan(covariance))
        out.row("covariance")
            .set(column::parameter, one.name)
            .set(column::other_parameter, other.name)
            .set(column::covariance, covariance);
    }
  }
}

/// `prefix` names the group, where there are several.
void write_fit(const Recorder& out, const Fit& fit, const std::string& prefix) {
  Table& summary = out.row("summary");
  if (const Table* own = fit.tables.find("summary")) summary.copy(*own, 0);
  summary.set(column::status, fit.failure.empty() ? "ok" : "failed")
      .set(column::message, fit.failure.empty() ? "" : prefix + fit.failure);
  write_estimates(out, fit);
  for (const Table& table : fit.tables.tables) {
    if (table.name() != "summary") out.append(table);
  }
  const auto add_notes = [&](std::string_view role, const std::vector<std::string>& notes) {
    for (const std::string& note : notes) {
      if (!note.empty()) out.row("notes").set(column::role, role).set(column::note, prefix + note);
    }
  };
  add_notes("rows", {fit.rows});
  add_notes("answer", {fit.answer});
  add_notes("finding", fit.findings);
  add_notes("account", fit.account);
  for (const std::string& warning : fit.warnings)
    out.row("warnings").set(column::warning, prefix + warning);
}

class FitExperiment : public Experiment {
 public:
  FitExperiment(DataKeys data, FitKind kind, Fitter fitter)
      : data_(std::move(data)), kind_(std::move(kind)), fitter_(std::move(fitter)) {}

  Headline headline(const Scenario& /*scenario*/) const override {
    return {.title = fmt::format(fmt::runtime(kind_.title),
                                 excerpt(fs::path(data_.file).filename().string())),
            .group = group_column(),
            .prints_document = kind_.prints_document};
  }

  std::vector<Description> methods(const Scenario& /*scenario*/) const override {
    return {kind_.method};
  }

  void check(const Scenario& scenario) const override {
    if (!scenario.lake.species.empty() || !scenario.lake.pools.empty())
      refuse_experiment(scenario,
                        "a fit works from its own data, so `species` and `prey` would be ignored");
  }

  UnusedKeys unused(const Scenario& /*scenario*/) const override {
    return unused_but({}, "a fit works from its own data");
  }

  void run(std::span<const Case> cases) const override {
    try {
      const FitData data = read();
      for (const Case& job : cases)
        data_.by.empty() ? fit_whole(job, data) : fit_each_group(job, data);
    } catch (const InputError& error) {
      throw DataError(error.what());
    }
  }

 private:
  /// It is that of `by`, unless the fit's tables have a column of that name for another use.
  std::string group_column() const {
    constexpr std::array used{column::status, column::message, column::parameter, column::value,
                              column::low,    column::high,    column::unit,      column::basis,
                              column::role,   column::note,    column::series,    column::age,
                              column::mature, column::number,  column::kept,      column::trips,
                              column::method, column::growth};
    return std::ranges::count(used, data_.by, &Column::name) > 0 ? data_.by + "_group" : data_.by;
  }

  FitData read() const {
    FitData data{Csv::read(short_path(data_.file), data_.decimal, data_.sheet)};
    if (!data.csv.ignored_lines().empty())
      data.skipped["of totals, notes or repeated headers"] = data.csv.ignored_lines().size();
    const auto is_named = [&](const std::string& header) {
      return !header.empty() && data.csv.find(header) && !class_in_header(header).empty();
    };
    // A column that the conditions test cannot go until they have, and one of a wide table must go
    // first.
    for (const std::string& header : data_.unused) {
      if (is_named(header)) data.dropped_columns.push_back(data.csv.drop_column(header));
    }
    if (!kind_.wide_values.empty() && std::ranges::none_of(kind_.named_columns, is_named))
      data.csv.gather_classes(std::string(kind_.wide_values));
    for (const std::string& condition : data_.where) data.keep_where(condition);
    for (const std::string& header : data_.unused) {
      if (class_in_header(header).empty() && header != data_.by)
        data.dropped_columns.push_back(data.csv.drop_column(header));
    }
    return data;
  }

  void fit_whole(const Case& job, const FitData& data) const {
    const Fit fit = fitter_(data, [&](double share) { job.tick(share); });
    write_fit(job.out, fit, "");
    if (fit.document)
      job.out.add_file(kind_.prints_document ? "fit.yaml" : "fitted.yaml",
                       to_commented_yaml(*with_marks_of_comments(fit.document)));
  }

  /// Each in one spelling, whatever its case.
  std::set<std::string> group_names(const Csv& csv) const {
    const std::size_t column = csv.column(data_.by);
    std::map<std::string, std::string> spellings;
    for (const Csv::Row& row : csv.rows()) {
      const std::string& cell = row.cells[column];
      if (!Csv::is_missing(cell)) spellings.emplace(lowercase(cell), cell);
    }
    if (spellings.empty() || spellings.size() > most_groups)
      throw InputError(fmt::format("--by {}: the column has {} different values; it needs 1 to {}",
                                   excerpt(data_.by), spellings.size(), most_groups));
    std::set<std::string> names;
    for (const auto& [plain, name] : spellings) names.insert(name);
    return names;
  }

  void fit_each_group(const Case& job, const FitData& data) const {
    const std::set<std::string> found = group_names(data.csv);
    const std::vector<std::string> names(found.begin(), found.end());
    std::vector<Fit> fits(names.size());
    parallel_for(names.size(), [&](std::size_t each) {
      try {
        FitData own = data;
        own.keep_label(data_.by, names[each]);
        fits[each] = fitter_(own, [](double /*share*/) {});
      } catch (
          const std::runtime_error& error) {  // a small group must not cost the others their fits
        fits[each].failure = error.what();
      }
      job.tick(1 / static_cast<double>(names.size()));
    });
    std::string documents;
    for (std::size_t each = 0; each < names.size(); ++each) {
      const std::string label = excerpt(data_.by + "=" + names[each]);
      write_fit(job.out.with({group_column(), names[each]}), fits[each], label + ": ");
      if (!fits[each].document) continue;
      const std::string text = fmt::format(
          "--- # {}\n{}", label, to_commented_yaml(*with_marks_of_comments(fits[each].document)));
      if (kind_.prints_document) {
        documents += text;
      } else {
        job.out.add_file(fmt::format("fitted-{}.yaml", each + 1), text);
      }
    }
    if (!documents.empty()) job.out.add_file("fit.yaml", documents);
  }

  DataKeys data_;
  FitKind kind_;
  Fitter fitter_;
};

}  // namespace

const Coefficient* Fit::find(std::string_view name) const {
  const auto found = std::ranges::find(values, name, &FittedValue::name);
  return found == values.end() ? nullptr : &found->estimate;
}

std::string declare_file(Keys& keys, Keys::Name name, Keys::Help help) {
  if (const Node* given = keys.has(name) ? keys.given(name) : nullptr;
      given != nullptr && given->is_scalar()) {
    const std::string path =
        beside(given->place.source ? given->place.source->name : "", given->text);
    std::error_code absent;
    if (fs::is_regular_file(path, absent))
      keys.rewrite(name, make_scalar(fs::absolute(path).string(), given->place));
  }
  return keys.text(name, help);
}

ExperimentPtr declare_fit(Keys& keys, FitKind kind, Fitter fitter) {
  if (keys.has("vary"))
    keys.refuse("vary", "a fit has no lake to vary", "`by` fits groups of rows apart");
  DataKeys data{declare_file(keys, "data", "A CSV or .xlsx file."),
                keys.maybe_text("sheet", "A workbook's sheet, by name or number.")};
  const std::size_t decimal = keys.word("decimal", {"auto", "point", "comma"},
                                        "The decimal mark, if the file leaves it in doubt.");
  if (decimal > 0) data.decimal = decimal == 1 ? Decimal::point : Decimal::comma;
  for (const NodePtr& condition : keys.texts(
           "where", "Use only the rows that meet each of these, such as sex=F; also != < <= > >=."))
    data.where.push_back(condition->text);
  data.by = keys.maybe_text(
      "by", "A column. Each of its values, such as each sex or lake, is fitted apart.");
  for (const NodePtr& header :
       keys.texts("unused", "A column that is to be left out, whatever it seems to hold."))
    data.unused.push_back(header->text);
  return std::make_shared<FitExperiment>(std::move(data), std::move(kind), std::move(fitter));
}

}  // namespace shoal
