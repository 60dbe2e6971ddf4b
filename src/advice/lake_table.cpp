#include "advice/lake_table.hpp"

#include <fmt/format.h>

#include "advice/defaults.hpp"
#include "advice/rule_words.hpp"
#include "document/marks.hpp"
#include "document/today.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// The headers of each role, its own name first.
const std::vector<std::vector<std::string_view>> lake_roles{{"species"},
                                                            {"rule", "now", "regulation"},
                                                            {"minimum"},
                                                            {"caught from"},
                                                            {"date"},
                                                            {"exploitation"},
                                                            {"exploitation sd", "exploitation se"},
                                                            {"try"}};

}  // namespace

LakeTable::LakeTable(const std::string& file, const std::string& by)
    : csv_(Csv::read(file)), names_(csv_.find(by).value_or(0)) {
  std::set<std::string> names;
  for (const Csv::Row& row : csv_.rows()) {
    if (!names.insert(lowercase(row.cells[names_])).second)
      csv_.refuse(row, names_, "an earlier row is of this lake");
  }
}

NodePtr LakeTable::cell(const Csv::Row& row, std::string_view role) const {
  const auto headers =
      std::ranges::find(lake_roles, role, [](const auto& each) { return each.front(); });
  const std::optional<std::size_t> column = csv_.find_any(*headers);
  // "None" is a rule, though it is how some programs write an empty cell.
  if (!column || (Csv::is_missing(row.cells[*column]) &&
                  (role != "rule" || lowercase(row.cells[*column]) != "none")))
    return nullptr;
  const std::string unit = csv_.unit(*column);
  const std::string text = csv_.plain_text(row, *column);
  const Place place{
      std::make_shared<Source>(Source{fmt::format("{}: row {}, column \"{}\"", csv_.name(),
                                                  row.line, excerpt(csv_.headers()[*column])),
                                      ""})};
  return make_scalar(unit.empty() || !is_digit(text.back()) ? text : text + " " + unit, place);
}

void LakeTable::apply(const std::string& lake, AdviceQuestion& question) const {
  const auto row = std::ranges::find(csv_.rows(), lowercase(lake), [&](const Csv::Row& each) {
    return lowercase(each.cells[names_]);
  });
  if (row == csv_.rows().end()) throw InputError(fmt::format("{} has no row for it", csv_.name()));
  const std::string species = question.scenario.lake.species.front().name;
  NodePtr document = question.scenario.document;
  const auto lay_over = [&](const NodePtr& rules) {
    document =
        without_stale_marks(document, with_rules(document, species, *rules, scenario_schema()));
  };
  if (const NodePtr name = cell(*row, "species")) document = with_species_like(document, name);
  if (const NodePtr rule = cell(*row, "rule")) lay_over(rule_from_words(rule->text, rule->place));
  if (const NodePtr from = cell(*row, "minimum"))
    lay_over(make_map({{"keep", make_list({make_map({{"from", from}})})}}));
  if (const NodePtr from = cell(*row, "caught from"))
    lay_over(make_map({{"vulnerable", make_map({{"length", from}})}}));
  if (const NodePtr rules = cell(*row, "try")) {
    for (const std::string& words : split(rules->text, '|'))
      question.rules.push_back({std::string(trim(words)), rule_from_words(words, rules->place)});
  }
  question.scenario = read_scenario(with_advice_defaults(document, question.rules));
  if (const NodePtr date = cell(*row, "date"))
    question.day = day_of_survey(*date, question.scenario.frame);
  if (const NodePtr mean = cell(*row, "exploitation")) {
    const NodePtr sd = cell(*row, "exploitation sd");
    question.exploitation = {
        measures::share.take(*mean, "exploitation"),
        sd ? measures::share.above(0).take(*sd, "its sd") : usual_exploitation_sd};
  }
}

std::vector<std::string> LakeTable::warnings(const std::vector<std::string>& lakes) const {
  std::vector<std::string> unused = csv_.headers();
  unused[names_].clear();
  for (const std::vector<std::string_view>& headers : lake_roles) {
    if (const std::optional<std::size_t> column = csv_.find_any(headers)) unused[*column].clear();
  }
  std::erase(unused, "");
  std::vector<std::string> unsurveyed;
  for (const Csv::Row& row : csv_.rows()) {
    if (std::ranges::count(lakes, lowercase(row.cells[names_]),
                           [](const std::string& name) { return lowercase(name); }) == 0)
      unsurveyed.push_back(row.cells[names_]);
  }
  std::vector<std::string> said;
  if (!unused.empty())
    said.push_back(
        fmt::format("{}: these columns are not used: {}", csv_.name(), excerpt(join(unused), 400)));
  if (!unsurveyed.empty())
    said.push_back(fmt::format("{}: the survey has no fish of {}", csv_.name(),
                               excerpt(join(unsurveyed), 400)));
  return said;
}

std::string LakeTable::first_species() const {
  const NodePtr name = csv_.rows().empty() ? nullptr : cell(csv_.rows().front(), "species");
  return name ? name->text : "";
}

}  // namespace shoal
