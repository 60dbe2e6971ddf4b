#include "fit/survey.hpp"

#include <fmt/core.h>

#include <set>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {

Survey::Survey(FitOptions options)
    : options_(std::move(options)), csv_(Csv::read(options_.file, options_.decimal)) {
  if (!csv_.ignored_lines().empty())
    skipped_["of totals, notes or repeated headers"] = csv_.ignored_lines().size();
  for (const std::string& condition : options_.where) {
    const std::size_t before = csv_.rows().size();
    csv_.keep_where(condition);
    if (csv_.rows().size() < before)
      skipped_["without " + excerpt(condition)] += before - csv_.rows().size();
  }
  const std::optional<std::size_t> species =
      find("", {"species", "spp", "sp", "species code", "common name"});
  if (!species) return;
  std::set<std::string> names;
  for (const Csv::Row& row : csv_.rows()) {
    if (!Csv::is_missing(row.cells[*species])) names.insert(lowercase(trim(row.cells[*species])));
  }
  if (names.size() > 1) {
    warnings_.push_back(
        fmt::format("warning: {} species are fitted as one ({}); choose with --where {}",
                    names.size(), excerpt(join({names.begin(), names.end()})),
                    shell_quote(excerpt(csv_.headers()[*species] + "=" + *names.begin()))));
  }
}

std::optional<std::size_t> Survey::find(const std::string& given,
                                        std::initializer_list<std::string_view> usual) const {
  if (!given.empty()) return csv_.column(given);
  for (const std::string_view name : usual) {
    if (const std::optional<std::size_t> found = csv_.find(name)) return found;
  }
  return std::nullopt;
}

Survey::Column Survey::measured(std::string_view role, const std::string& given,
                                std::initializer_list<std::string_view> usual, Dimension dimension,
                                const std::string& unit) {
  const std::optional<std::size_t> index = find(given, usual);
  if (!index) {
    throw InputError(fmt::format(
        "{}: no column is headed as the {}. Name it with --{} COLUMN; the columns are: {}",
        csv_.name(), role, role, excerpt(join(csv_.headers()), 600)));
  }
  const std::string header = excerpt(csv_.headers()[*index]);
  const auto checked = [&](const std::string& name, const std::string& where) {
    const std::optional<Unit> found = find_unit(name);
    if (found && found->dimension == dimension) return found->factor;
    throw InputError(fmt::format("{}: \"{}\" is not a unit of {}; choose from: {}", where,
                                 excerpt(name), role, unit_names(dimension)));
  };
  const std::string own = lowercase(csv_.unit(*index));
  Column column{*index, std::string(base_unit(dimension))};
  std::string source = dimension == Dimension::time
                           ? "assumed"
                           : fmt::format("assumed; --{}-unit changes that", role);
  if (!own.empty()) {
    column = {*index, own, checked(own, fmt::format("{}: column \"{}\"", csv_.name(), header))};
    source = "from the header";
  }
  if (!unit.empty()) {
    const std::string flag = fmt::format("--{}-unit", role);
    if (!own.empty() && checked(unit, flag) != column.factor)
      throw InputError(fmt::format("{}: column \"{}\" is in {}, and {} says {}", csv_.name(),
                                   header, own, flag, unit));
    column = {*index, lowercase(unit), checked(unit, flag)};
    source = "as " + flag + " says";
  }
  if (column.unit == "\"") column.unit = "in";
  columns_.push_back(
      fmt::format("{}: column \"{}\", unit: {} ({})", role, header, column.unit, source));
  return column;
}

Survey::Column Survey::age() {
  return measured("age", options_.age,
                  {"age", "ages", "age class", "age group", "otolith age", "scale age", "annuli"},
                  Dimension::time, "");
}

Survey::Column Survey::length() {
  return measured("length", options_.length,
                  {"length", "total length", "tl", "len", "lengths", "mean length", "fork length",
                   "fl", "standard length", "sl", "l"},
                  Dimension::length, options_.length_unit);
}

Survey::Column Survey::weight() {
  return measured("weight", options_.weight,
                  {"weight", "wght", "wgt", "wt", "weights", "mass", "wet weight", "body weight",
                   "total weight", "w"},
                  Dimension::mass, options_.weight_unit);
}

std::optional<Survey::Column> Survey::caught() {
  const std::optional<std::size_t> index =
      find(options_.caught, {"catch", "count", "number", "frequency", "freq", "n", "caught", "cpue",
                             "number of fish", "number caught", "no caught", "no of fish", "num",
                             "numbers", "counts", "total catch", "fish caught"});
  columns_.push_back(
      index ? fmt::format("catch: column \"{}\"", excerpt(csv_.headers()[*index]))
            : "catch: no column of counts, so each row is one fish; --catch names one");
  return index ? std::optional(Column{*index}) : std::nullopt;
}

std::vector<Observation> Survey::pairs(const Column& x, const std::optional<Column>& y) {
  std::vector<Observation> data;
  for (const Csv::Row& row : csv_.rows()) {
    const auto value = [&](const Column& column) {
      const std::optional<double> number = csv_.number(row, column.index);
      if (number && *number < 0)
        csv_.refuse(
            row, column.index,
            fmt::format("{} is below 0. If it stands for a missing value, leave the cell empty",
                        *number));
      return number;
    };
    const std::optional<double> first = value(x);
    const std::optional<double> second = y ? value(*y) : 1;
    if (first && second) {
      data.push_back({*first, *second, row.line});
    } else {
      ++skipped_["with an empty or NA cell"];
    }
  }
  return data;
}

void Survey::need(const std::vector<Observation>& data, std::size_t parameters,
                  std::string_view x_name) const {
  std::set<double> distinct;
  for (const Observation& each : data) distinct.insert(each.x);
  if (data.size() > parameters && distinct.size() >= parameters) return;
  throw InputError(fmt::format(
      "{}: too few data. The fit needs {} points with {} different {}s, and has {} with {}",
      csv_.name(), parameters + 1, parameters, x_name, data.size(), distinct.size()));
}

void Survey::warn_of(const std::vector<Observation>& data, const std::string& what,
                     Callback<bool(const Observation&)> test) {
  std::vector<std::string> rows;
  for (const Observation& each : data) {
    if (test(each)) rows.push_back(std::to_string(each.row));
  }
  if (!rows.empty())
    warnings_.push_back(fmt::format("warning: {}, in row{} {}; kept in the fit", what,
                                    rows.size() > 1 ? "s" : "", excerpt(join(rows))));
}

std::vector<std::string> Survey::account(std::size_t used) const {
  std::vector<std::string> reasons;
  std::size_t skipped = 0;
  for (const auto& [reason, count] : skipped_) {
    reasons.push_back(fmt::format("{} {}", count, reason));
    skipped += count;
  }
  std::vector<std::string> lines = columns_;
  lines.push_back(fmt::format("{} rows used, {} skipped{}", used, skipped,
                              reasons.empty() ? "" : ": " + join(reasons, "; ")));
  lines.insert(lines.end(), warnings_.begin(), warnings_.end());
  return lines;
}

}  // namespace shoal
