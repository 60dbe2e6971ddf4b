/// Which column of a survey holds what, and in which unit.

#include <fmt/format.h>

#include <set>

#include "fit/survey.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

const std::vector<std::string_view> count_headers{
    "catch",  "count",     "number",         "frequency",     "freq",        "n",
    "caught", "cpue",      "number of fish", "number caught", "no caught",   "no of fish",
    "num",    "numbers",   "counts",         "total catch",   "fish caught", "abundance",
    "cpe",    "perc freq", "no at alk",      "no at length",  "no fish",     "n fish",
    "qty",    "quantity",  "tally"};
/// Headers of ages whose unit the reader of tables does not see.
const std::vector<std::string_view> month_headers{"age mon", "age mos", "age month", "age months",
                                                  "age in months"};
const std::vector<std::string_view> day_headers{"age d", "age day", "age days", "age in days"};

}  // namespace

SurveyColumns declare_columns(Keys& keys, std::initializer_list<SurveyColumns::Role> roles) {
  using Role = SurveyColumns::Role;
  SurveyColumns named;
  for (const Role role : roles) {
    if (role == Role::age) {
      named.age = keys.maybe_text("age", "The column of ages. Usual headers are found unasked.");
      named.age_unit = keys.maybe_text("age_unit", "If the header has none; the default is years.");
    } else if (role == Role::length) {
      named.length = keys.maybe_text("length", "The column of lengths.");
      named.length_unit =
          keys.maybe_text("length_unit", "If the header has none; the default is mm.");
    } else if (role == Role::weight) {
      named.weight = keys.maybe_text("weight", "The column of weights.");
      named.weight_unit =
          keys.maybe_text("weight_unit", "If the header has none; the default is g.");
    } else {
      named.mature = keys.maybe_text("mature", "The column of maturity.");
    }
  }
  named.caught = keys.maybe_text("catch", "The column of counts; without one, each row is a fish.");
  return named;
}

std::optional<std::size_t> Survey::find(const std::string& given, const Headers& usual) const {
  return given.empty() ? csv_.find_any(usual) : csv_.column(given);
}

std::size_t Survey::require(std::string_view role, const std::string& given,
                            const Headers& usual) const {
  if (const std::optional<std::size_t> index = find(given, usual)) return *index;
  throw Lacks(fmt::format(
      "{}: no column is headed as the {}. Name it with --{} COLUMN; the columns are: {}{}",
      csv_.name(), role, role, excerpt(join(csv_.headers()), 600),
      role == "age" && has_lengths() ? ". With lengths alone, a catch curve needs --linf and --k"
                                     : ""));
}

Survey::Column Survey::measured(std::string_view role, std::size_t index,
                                const std::string& header_unit, Dimension dimension,
                                const std::string& unit) {
  const std::string header = excerpt(csv_.headers()[index]);
  const auto checked = [&](const std::string& name, const std::string& where) {
    const std::optional<Unit> found = find_unit(name);
    if (found && found->dimension == dimension) return found->factor;
    throw InputError(fmt::format("{}: \"{}\" is not a unit of {}; choose from: {}", where,
                                 excerpt(name), role, unit_names(dimension)));
  };
  const std::string own = lowercase(header_unit);
  Column column{index, std::string(base_unit(dimension)), 1, true};
  std::string source = fmt::format("assumed; --{}-unit changes that", role);
  if (!own.empty()) {
    column = {index, own, checked(own, fmt::format("{}: column \"{}\"", csv_.name(), header))};
    source = "from the header";
  }
  if (!unit.empty()) {
    const std::string flag = fmt::format("--{}-unit", role);
    if (!own.empty() && checked(unit, flag) != column.factor)
      throw InputError(fmt::format("{}: column \"{}\" is in {}, and {} says {}", csv_.name(),
                                   header, own, flag, unit));
    column = {index, lowercase(unit), checked(unit, flag)};
    source = "as " + flag + " says";
  }
  if (column.unit == "\"") column.unit = "in";
  columns_.push_back(
      fmt::format("{}: column \"{}\", unit: {} ({})", role, header, column.unit, source));
  return column;
}

Survey::Column Survey::age() {
  Headers usual = age_headers;
  usual.insert(usual.end(), month_headers.begin(), month_headers.end());
  usual.insert(usual.end(), day_headers.begin(), day_headers.end());
  const std::size_t index = require("age", named_.age, usual);
  std::string unit = csv_.unit(index);
  if (unit.empty() && csv_.find_any(month_headers) == index) unit = "months";
  if (unit.empty() && csv_.find_any(day_headers) == index) unit = "days";
  return measured("age", index, unit, Dimension::time, named_.age_unit);
}

Survey::Column Survey::length() {
  const std::size_t index = require("length", named_.length, length_headers);
  Column column =
      measured("length", index, csv_.unit(index), Dimension::length, named_.length_unit);
  warn_if_tiny(column);
  length_unit_ = column.unit;
  return column;
}

Survey::Column Survey::weight() {
  const std::size_t index = require("weight", named_.weight, weight_headers);
  return measured("weight", index, csv_.unit(index), Dimension::mass, named_.weight_unit);
}

Survey::Column Survey::maturity() {
  const std::size_t index =
      require("mature", named_.mature, {"mature", "maturity", "mat", "is mature"});
  columns_.push_back(fmt::format("maturity: column \"{}\"", excerpt(csv_.headers()[index])));
  return {.index = index, .is_maturity = true};
}

bool Survey::has_lengths() const { return find(named_.length, length_headers).has_value(); }
bool Survey::has_weights() const { return find(named_.weight, weight_headers).has_value(); }

std::optional<Survey::Column> Survey::counts() {
  std::optional<std::size_t> index = find(named_.caught, count_headers);
  if (index && named_.caught.empty()) {
    const auto breaks_series = [&](const Csv::Row& row, const Csv::Row& next) {
      return !(parse_number(row.cells[*index], Decimal::point) <
               parse_number(next.cells[*index], Decimal::point));
    };
    // A `number` that only rises, row after row, names the fish and does not count them.
    if (csv_.rows().size() >= 10 &&
        std::ranges::adjacent_find(csv_.rows(), breaks_series) == csv_.rows().end())
      index.reset();
  }
  columns_.push_back(
      index ? fmt::format("catch: column \"{}\"; each row counts that many times",
                          excerpt(csv_.headers()[*index]))
            : "catch: no column of counts, so each row is one fish; --catch names one");
  return index ? std::optional(Column{*index}) : std::nullopt;
}

std::optional<Survey::Column> Survey::length_for_key(const Column& age) {
  const bool some_unaged =
      std::ranges::any_of(csv_.rows(), [&](const Csv::Row& row) { return !value(row, age); });
  return some_unaged && has_lengths() ? std::optional(length()) : std::nullopt;
}

void Survey::warn_of_species() {
  const std::optional<std::size_t> species =
      find("", {"species", "spp", "sp", "species code", "common name", "spec code", "sp code",
                "spp code", "species name", "species id", "taxon", "scientific name"});
  if (!species) return;
  std::set<std::string> names;
  for (const Csv::Row& row : csv_.rows()) {
    if (!Csv::is_missing(row.cells[*species])) names.insert(lowercase(trim(row.cells[*species])));
  }
  if (names.size() < 2) return;
  warn(fmt::format(
      "{} species are fitted as one ({}); choose with --where {}, or fit each with --by",
      names.size(), excerpt(join({names.begin(), names.end()})),
      shell_quote(excerpt(csv_.headers()[*species] + "=" + *names.begin()))));
}

/// Lengths in centimetres or inches, read as millimetres, make old fish absurdly small.
void Survey::warn_if_tiny(const Column& length) {
  const std::optional<std::size_t> ages = find(named_.age, age_headers);
  double longest = 0;
  double oldest = 0;
  for (const Csv::Row& row : csv_.rows()) {
    longest = std::max(longest, value(row, length).value_or(0));
    if (ages) oldest = std::max(oldest, parse_number(row.cells[*ages], Decimal::point).value_or(0));
  }
  if (longest * length.factor < 60 || (length.is_assumed && oldest >= 8 && longest < 130))
    warn(fmt::format(
        "the longest fish is {:g} {}{}; are the units right? See --length-unit and --weight-unit",
        longest, length.unit, oldest > 0 ? fmt::format(", and the oldest is {:g}", oldest) : ""));
}

}  // namespace shoal
