/// Which column of a survey holds what, and in which unit.

#include <fmt/format.h>

#include "fit/survey.hpp"
#include "support/sample.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// Headers of ages whose unit the reader of tables does not see.
const std::vector<std::string_view> month_headers{"age mon", "age mos", "age month", "age months",
                                                  "age in months"};
const std::vector<std::string_view> day_headers{"age d", "age day", "age days", "age in days"};

using ColumnRole = TableAccount::Role;

const ColumnRole& age_role() {
  static const ColumnRole role = [] {
    ColumnRole made{"age",
                    "the age",
                    age_headers,
                    {"age", "ages", "annuli"},
                    {"sd", "se", "error", "reader", "length", "tl", "weight", "quality",
                     "confidence", "maturity", "n", "no", "number", "count"}};
    made.usual.insert(made.usual.end(), month_headers.begin(), month_headers.end());
    made.usual.insert(made.usual.end(), day_headers.begin(), day_headers.end());
    return made;
  }();
  return role;
}

const ColumnRole length_role{"length",
                             "the length",
                             length_headers,
                             {"length", "len", "tl", "fl", "sl", "lngt"},
                             {"sd", "se", "error", "min", "max", "otolith", "scale", "net", "n",
                              "no", "number", "count", "annulus"}};
const ColumnRole weight_role{"weight",
                             "the weight",
                             weight_headers,
                             {"weight", "wt", "wgt", "wght", "mass"},
                             {"sd", "se", "error", "min", "max", "otolith", "gonad", "liver",
                              "stomach", "relative", "standard", "catch", "sample"}};
const ColumnRole maturity_role{"mature",
                               "the maturity",
                               {"mature", "maturity", "mat", "is mature"},
                               {"mature", "maturity"},
                               {"stage", "age", "length"}};

/// Whether the other could be another reading of the same ages: often equal, and not always.
bool is_other_reading(const ColumnProfile& ages, const ColumnProfile& other, bool is_headed_so) {
  std::size_t equal = 0;
  std::size_t unequal = 0;
  for (std::size_t row = 0; row < ages.rows(); ++row) {
    const double gap = std::abs(ages.number(row) - other.number(row));
    equal += gap < 1 ? 1 : 0;
    unequal += gap >= 1 ? 1 : 0;
  }
  return 50 * unequal > ages.rows() &&
         (is_headed_so ? 10 * equal > unequal : equal >= 20 && equal > 2 * unequal);
}

}  // namespace

SurveyColumns declare_columns(Keys& keys, std::initializer_list<SurveyColumns::Role> roles) {
  using Role = SurveyColumns::Role;
  SurveyColumns named;
  for (const Role role : roles) {
    if (role == Role::age) {
      named.age = keys.maybe_text("age", "The column of ages. Usual headers are found unasked.");
      named.age_unit = keys.maybe_text(
          "age_unit", "A unit, or a column of them, if the header has none. The default is years.");
    } else if (role == Role::length) {
      named.length = keys.maybe_text("length", "The column of lengths.");
      named.length_unit = keys.maybe_text("length_unit", "Likewise. The default is mm.");
    } else if (role == Role::weight) {
      named.weight = keys.maybe_text("weight", "The column of weights.");
      named.weight_unit = keys.maybe_text("weight_unit", "Likewise. The default is g.");
    } else {
      named.mature = keys.maybe_text("mature", "The column of maturity.");
    }
  }
  named.counts = declare_count_columns(keys);
  return named;
}

const ColumnProfile* Survey::peek(const ColumnRole& role, const std::string& given) const {
  try {
    return account_.find(role, given);
  } catch (const Question&) {
    return nullptr;
  }
}

const ColumnProfile& Survey::require(const ColumnRole& role, const std::string& given) const {
  if (const ColumnProfile* found = account_.find(role, given)) return *found;
  const Csv& csv = account_.csv();
  throw Lacks(
      fmt::format("{}: no column is headed as {}. Name it with --{} COLUMN; the columns are: {}{}",
                  csv.name(), role.noun, role.flag, excerpt(join(csv.headers()), 600),
                  role.flag == "age" && has_lengths()
                      ? ". With lengths alone, a catch curve needs --linf and --k"
                      : ""));
}

const ColumnProfile* Survey::find_column_of_units(Dimension dimension,
                                                  const std::string& given) const {
  if (!given.empty())
    return !find_unit(given) && account_.csv().find(given) ? account_.named(given) : nullptr;
  for (const ColumnProfile* each : account_.unused()) {
    // A lone M or d is likelier a sex or a code than metres or days.
    const bool is_headed = each->has_word({"unit", "units", "uom"});
    if (std::ranges::all_of(each->texts(), [&](const std::string& text) {
          const std::optional<Unit> unit = find_unit(text);
          return unit && unit->dimension == dimension && (is_headed || text.size() > 1);
        }))
      return each;
  }
  return nullptr;
}

Survey::Column Survey::measured(std::string_view role, const ColumnProfile& profile,
                                const std::string& header_unit, Dimension dimension,
                                const std::string& unit) {
  const std::string place =
      fmt::format("{}: column {}", account_.csv().name(), TableAccount::name_of(profile));
  const auto factor_of = [&](const std::string& name, const std::string& where) {
    const std::optional<Unit> found = find_unit(name);
    if (found && found->dimension == dimension) return found->factor;
    throw InputError(fmt::format("{}: \"{}\" is not a unit of {}; choose from: {}", where,
                                 excerpt(name), role, unit_names(dimension)));
  };
  const std::string own = lowercase(header_unit);
  Column column{&profile, std::string(base_unit(dimension)), 1, true};
  std::string source = fmt::format("assumed; --{}-unit changes that", role);
  if (!own.empty()) {
    column = {&profile, own, factor_of(own, place)};
    source = "from the header";
  }
  const auto take_unit = [&](const std::string& name, const std::string& teller) {
    if (!own.empty() && factor_of(name, teller) != column.factor)
      throw Question(fmt::format("{} is in {}, and {} says {}", place, own, teller, name));
    column = {&profile, lowercase(name), factor_of(name, teller)};
    source = "as " + teller + " says";
  };
  if (const ColumnProfile* units = find_column_of_units(dimension, unit);
      units != nullptr && !units->texts().empty()) {
    const std::string teller = "column " + TableAccount::name_of(*units);
    std::vector<double> factors{units->varies() ? unknown : 1};  // for a row with no unit
    std::for_each(units->texts().rbegin(), units->texts().rend(),
                  [&](const std::string& name) { take_unit(name, teller); });
    for (const std::string& name : units->texts())
      factors.push_back(factor_of(name, teller) / column.factor);
    for (std::size_t row = 0; row < units->rows(); ++row)
      column.row_factors.push_back(factors[units->code(row)]);
    account_.take(*units, fmt::format("{} unit", role));
  } else if (!unit.empty()) {
    take_unit(unit, fmt::format("--{}-unit", role));
  }
  if (column.unit == "\"") column.unit = "in";
  account_.take(profile, role, fmt::format(", unit: {} ({})", column.unit, source));
  return column;
}

/// A column headed plainly as the age, or as the otolith's, is the one that most would choose.
void Survey::question_other_ages(const ColumnProfile& chosen) {
  const std::vector<const ColumnProfile*> headed = account_.candidates(age_role());
  for (const ColumnProfile* other : account_.unused()) {
    if (!other->holds_amounts() || other->texts().size() < 4 || other->has_word({"annulus"}) ||
        !is_other_reading(chosen, *other, std::ranges::count(headed, other) > 0))
      continue;
    const std::string both =
        fmt::format("columns {} and {} give different ages", TableAccount::name_of(chosen),
                    TableAccount::name_of(*other));
    if (chosen.has_word({"scale", "annuli"}) ||
        other->has_word({"final", "consensus", "agreed", "corrected", "true"}))
      account_.ask(both,
                   {{TableAccount::flag("age", chosen)}, {TableAccount::flag("age", *other)}});
    warn(fmt::format("{}, and the first is used; for the other, give {}", both,
                     TableAccount::flag("age", *other)));
  }
}

Survey::Column Survey::age() {
  const ColumnProfile& profile = require(age_role(), named_.age);
  std::string unit = account_.csv().unit(profile.index());
  if (unit.empty() && profile.has_word({"mon", "mos", "month", "months"})) unit = "months";
  if (unit.empty() && profile.has_word({"d", "day", "days"})) unit = "days";
  Column column = measured("age", profile, unit, Dimension::time, named_.age_unit);
  if (named_.age.empty()) question_other_ages(profile);
  return column;
}

Survey::Column Survey::length() {
  const ColumnProfile& profile = require(length_role, named_.length);
  Column column = measured("length", profile, account_.csv().unit(profile.index()),
                           Dimension::length, named_.length_unit);
  warn_if_tiny(column);
  length_unit_ = column.unit;
  return column;
}

Survey::Column Survey::weight() {
  const ColumnProfile& profile = require(weight_role, named_.weight);
  for (const ColumnProfile* each : account_.unused()) {
    if (account_.csv().unit(profile.index()).starts_with("lb") && each->has_word({"oz", "ounces"}))
      warn(
          fmt::format("column {} is not used; if it has the ounces beyond the pounds, add the two "
                      "in one column",
                      TableAccount::name_of(*each)));
  }
  return measured("weight", profile, account_.csv().unit(profile.index()), Dimension::mass,
                  named_.weight_unit);
}

Survey::Column Survey::maturity() {
  const ColumnProfile& profile = require(maturity_role, named_.mature);
  Column column{.profile = &profile, .is_maturity = true};
  const bool is_percent = profile.has_word({"%", "percent", "percentage", "pct", "perc"}) ||
                          std::ranges::any_of(profile.texts(), [](const std::string& text) {
                            return text.ends_with('%');
                          });
  if (is_percent) column.row_factors.assign(profile.rows(), 0.01);
  account_.take(profile, "maturity", is_percent ? ", as percentages" : "");
  return column;
}

std::optional<int> Survey::day_of_year() {
  const std::vector<const ColumnProfile*> headed =
      account_.candidates({.words = {"date", "sampledate"}});
  const auto column = std::ranges::find_if(
      headed, [](const ColumnProfile* each) { return is_date(each->texts().front()); });
  if (column == headed.end()) return std::nullopt;
  account_.take(**column, "date");
  Csv dated = account_.csv();
  dated.keep_rows(
      [&](const Csv::Row& row) { return !Csv::is_missing(row.cells[(*column)->index()]); });
  const std::vector<Date> dates = dated.dates((*column)->index());
  std::vector<double> days;
  std::set<int> years;
  for (const Date& date : dates) {
    days.push_back(date.day_of_year());
    years.insert(date.year);
  }
  const Sample spread(std::move(days));
  if (years.size() > 1)
    warn(
        fmt::format("the fish are from {} different years, and are taken as one survey, which "
                    "blurs the year classes",
                    years.size()));
  if (const double span = spread.quantile(0.95) - spread.quantile(0.05); span > 60)
    warn(fmt::format(
        "the fish were caught over {:.0f} days of the year, and are taken as of one day", span));
  return static_cast<int>(spread.mean());
}

bool Survey::has_ages() const {
  const ColumnProfile* ages = account_.find(age_role(), named_.age);
  return ages != nullptr && !ages->texts().empty();
}
bool Survey::has_lengths() const { return peek(length_role, named_.length) != nullptr; }
bool Survey::has_weights() const { return peek(weight_role, named_.weight) != nullptr; }

const RowMeaning& Survey::read_rows(const Column& along, const std::optional<Column>& response) {
  // A column that is in use is not found again by its words, so those are tried first.
  const auto in_role = [&](const ColumnRole& role, const std::string& given) {
    for (const ColumnProfile* used : {along.profile, response ? response->profile : nullptr}) {
      if (used != nullptr && given.empty() && used->has_word(role.words) &&
          !used->has_word(role.unless))
        return used;
    }
    return peek(role, given);
  };
  meaning_ =
      find_row_meaning(account_, named_.counts,
                       {along.profile, response ? response->profile : nullptr,
                        in_role(age_role(), named_.age), in_role(length_role, named_.length)});
  return meaning_;
}

std::optional<Survey::Column> Survey::length_for_key(const Column& age) {
  for (std::size_t row = 0; row < age.profile->rows(); ++row) {
    if (!value(row, age)) return has_lengths() ? std::optional(length()) : std::nullopt;
  }
  return std::nullopt;
}

/// Lengths in centimetres or inches, read as millimetres, make old fish absurdly small.
void Survey::warn_if_tiny(const Column& length) {
  const ColumnProfile* ages = peek({.usual = age_headers}, named_.age);
  double longest = 0;
  double oldest = 0;
  for (std::size_t row = 0; row < length.profile->rows(); ++row) {
    longest = std::max(longest, value(row, length).value_or(0));
    if (ages != nullptr) oldest = std::fmax(oldest, ages->number(row));
  }
  if (longest * length.factor < 60 || (length.is_assumed && oldest >= 8 && longest < 130))
    warn(fmt::format(
        "the longest fish is {:g} {}{}; are the units right? See --length-unit and --weight-unit",
        longest, length.unit, oldest > 0 ? fmt::format(", and the oldest is {:g}", oldest) : ""));
}

}  // namespace shoal
