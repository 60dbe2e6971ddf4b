/// The experiment `advise`: its keys, and a study for each lake.

#include "advice/advise.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "advice/defaults.hpp"
#include "advice/lake_table.hpp"
#include "advice/tables.hpp"
#include "document/yaml.hpp"
#include "experiments/unused_in_lake.hpp"
#include "fit/creel_survey.hpp"
#include "fit/data_source.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t most_lakes = 2000;
constexpr std::size_t fewest_draws = 40;
/// Which a column of lakes must not be taken for.
constexpr std::array advice_columns{column::regulation, column::measure, column::year, column::day,
                                    column::change};

struct AdviceSettings {
  DataSource survey;
  SurveyColumns columns;
  NodePtr date;
  bool has_dome_gear = false;
  std::optional<Exploitation> exploitation;
  std::optional<DataSource> creel;
  CreelColumns creel_columns;
  std::optional<double> trips;
  std::string lakes_file;
  std::vector<Regulation> rules;
  int years = 0;
  std::uint64_t seed = 0;
};

class Advise : public Experiment {
 public:
  Advise(AdviceSettings settings, Draws draws)
      : settings_(std::move(settings)), draws_(std::move(draws)) {}

  Headline headline(const Scenario& scenario) const override {
    const bool is_named = !scenario.lake.species.empty() &&
                          scenario.lake.species.front().name != "fish" &&
                          settings_.lakes_file.empty();
    return {.title = fmt::format(
                "Advice{} from {}",
                is_named ? " on " + replace_all(scenario.lake.species.front().name, "_", " ") + ","
                         : "",
                excerpt(std::filesystem::path(settings_.survey.file).filename().string())),
            .is_of_whole_lake = false,
            .bulky_tables = {"posterior"},
            .group = settings_.survey.group_column(advice_columns),
            .is_memo = true};
  }

  std::vector<Description> methods(const Scenario& /*scenario*/) const override {
    return {
        {.method = "Growth, its spread among fish, natural and fishing mortality, the survey "
                   "gear's selectivity, "
                   "errors of ageing and the strength of each year class were fitted together to "
                   "the survey's "
                   "lengths and ages at length. The stock was taken to have long been fished under "
                   "today's rule, "
                   "with each fish keeping its own asymptotic length."},
        {.method = fmt::format("Each of {} draws from the posterior, by Markov chain Monte Carlo, "
                               "was run to its steady state under each rule, "
                               "and up to 96 of them through the first {} years from the surveyed "
                               "stock. Intervals are the middle 90% of the draws.",
                               draws_.count(), settings_.years)}};
  }

  void check(const Scenario& scenario) const override {
    check_advisable(scenario);
    draws_.check(scenario);
    for (const Node::Entry& variant : variants(scenario)) read_scenario(variant.value);
    if (settings_.date) day_of_survey(*settings_.date, scenario.frame);
  }

  std::vector<Node::Entry> variants(const Scenario& scenario) const override {
    need_species(scenario);
    std::vector<Node::Entry> documents;
    for (const Regulation& rule : settings_.rules)
      documents.push_back(
          {rule.name, rule.laid_over(scenario.document, scenario.lake.species.front().name)});
    return documents;
  }

  UnusedKeys unused(const Scenario& scenario) const override {
    UnusedKeys keys = unused_in_long_run(scenario);
    // The long run of today's rule has no use for these, and another rule or the fit may have.
    std::erase_if(
        keys, [](const UnusedKey& key) { return key.path.find(".fishery") != std::string::npos; });
    return keys;
  }

  void run(std::span<const Case> cases) const override {
    try {
      const FitData data = settings_.survey.read();
      for (const Case& job : cases)
        settings_.survey.by.empty() ? advise_one(job, data) : advise_each(job, data);
    } catch (const InputError& error) {
      throw DataError(error.what());
    }
  }

 private:
  AdviceQuestion question_of(const Scenario& scenario, FitData data) const {
    return {.scenario = scenario,
            .data = std::move(data),
            .columns = settings_.columns,
            .day = settings_.date ? std::optional(day_of_survey(*settings_.date, scenario.frame))
                                  : std::nullopt,
            .has_dome_gear = settings_.has_dome_gear,
            .exploitation = settings_.exploitation,
            .rules = settings_.rules,
            .draws = &draws_,
            .years = settings_.years,
            .random = Random(settings_.seed)};
  }

  /// The creel was taken under today's bag, unless it is said to have had another.
  void add_creel(AdviceQuestion& question) const {
    if (!settings_.creel) return;
    CreelColumns named = settings_.creel_columns;
    if (const double bag = question.scenario.lake.species.front().fishery.rules.bag.fish;
        !named.bag && bag < infinity)
      named.bag = bag;
    Fit fit = fit_creel(settings_.creel->read(), named);
    if (!fit.failure.empty()) throw InputError("the creel: " + fit.failure);
    std::erase_if(fit.warnings,
                  [](const std::string& warning) { return warning.ends_with("give --bag"); });
    question.creel = {std::move(fit), settings_.trips};
  }

  void advise_one(const Case& job, const FitData& data) const {
    AdviceQuestion question = question_of(job.scenario, data);
    add_creel(question);
    const AdviceStudy study(std::move(question));
    write_advice(job.out, study, "");
    job.out.add_file("fitted.yaml", to_yaml(*study.fitted_comparison()));
  }

  void advise_each(const Case& job, const FitData& data) const {
    const std::vector<std::string> names = settings_.survey.group_names(data.csv, most_lakes);
    std::optional<LakeTable> table;
    if (!settings_.lakes_file.empty()) {
      for (const std::string& warning :
           table.emplace(settings_.lakes_file, settings_.survey.by).warnings(names))
        job.out.row("warnings").set(column::warning, warning);
    }
    std::vector<Results> results(names.size());
    parallel_for(names.size(), [&](std::size_t each) {
      const Recorder out(results[each],
                         {{settings_.survey.group_column(advice_columns), names[each]}});
      const std::string prefix = excerpt(names[each]) + ": ";
      try {
        AdviceQuestion question = question_of(job.scenario, data);
        question.data.keep_label(settings_.survey.by, names[each]);
        if (table) table->apply(names[each], question);
        write_advice(out, AdviceStudy(std::move(question)), prefix);
      } catch (const std::runtime_error& error) {  // one lake must not cost the others their advice
        results[each] = {};
        out.row("summary")
            .set(column::status, "failed")
            .set(column::message, prefix + replace_all(error.what(), "\n", " "));
      }
      job.tick(1 / static_cast<double>(names.size()));
    });
    for (Results& own : results) job.out.append(std::move(own));
  }

  AdviceSettings settings_;
  Draws draws_;
};

void declare_survey(Keys& keys, AdviceSettings& settings) {
  using enum SurveyColumns::Role;
  settings.survey = declare_data_source(keys, "file");
  keys.shorthand("file");
  settings.date =
      keys.free("date", "The day of the survey, such as Oct 5. A column of dates serves too.");
  settings.has_dome_gear = keys.word("gear", {"flat", "dome"},
                                     "Whether the gear catches the largest fish as well as any, or "
                                     "less well, as gill nets may.") == 1;
  settings.columns = declare_columns(keys, {age, length, weight, mature});
}

void declare_creel(Keys& keys, AdviceSettings& settings) {
  settings.creel = declare_data_source(keys, "file");
  keys.shorthand("file");
  settings.trips =
      keys.maybe_number("trips", measures::count_in_lake.above(0),
                        "Angler trips in a year. Without it, totals for the lake are not known.");
  keys.maybe_block("columns", "What its columns hold, as for `fit_creel`.",
                   [&](Keys& block) { settings.creel_columns = declare_creel_columns(block); });
}

}  // namespace

NodePtr complete_for_advice(const NodePtr& document) {
  std::vector<Regulation> rules;
  const NodePtr& named = (*(*document)["experiment"])["regulations"];
  for (std::size_t each = 0; named && each < named->entries.size(); ++each)
    rules.push_back({named->entries[each].key, named->entries[each].value});
  return with_advice_defaults(document, rules);
}

ExperimentPtr declare_advise(Keys& keys) {
  if (keys.has("vary"))
    keys.refuse("vary", "advice is of the lake that was surveyed",
                "`draw` makes a value uncertain, and `by` takes many lakes");
  AdviceSettings settings;
  keys.block("survey", "A table with a row for each fish: its length, and its age if it was aged.",
             [&](Keys& block) { declare_survey(block, settings); });
  keys.maybe_block(
      "exploitation", "The share of the legal fish that are harvested in a year, as tags give it.",
      [&](Keys& block) {
        settings.exploitation = {block.number("mean", measures::share, "The estimate."),
                                 block.number("sd", measures::share.above(0), usual_exploitation_sd,
                                              "Its standard error.")};
        block.shorthand("mean");
      });
  keys.maybe_block(
      "creel",
      "Interviews of anglers. They set the stock's scale, so that bag limits can be judged.",
      [&](Keys& block) { declare_creel(block, settings); });
  settings.survey.by = keys.maybe_text(
      "by", "A column of the survey. Each of its values is a lake, with a memo of its own.");
  keys.maybe_block(
      "lakes",
      "A table with a row for each of those lakes, and any of the columns species, rule, minimum, "
      "caught from, date, exploitation, exploitation sd and try.",
      [&](Keys& block) {
        settings.lakes_file = declare_file(block, "file", "A CSV or .xlsx file.");
        block.shorthand("file");
      });
  settings.rules = declare_regulations(keys,
                                       "Keys of the fishery or `stocking`, under each regulation's "
                                       "name. Each is laid over today's rule, and set against it.");
  settings.years =
      keys.whole("horizon", measures::whole.from(1).to(100), 12, "The years of `transition`.");
  settings.seed = declare_seed(keys);
  Draws draws(keys);
  if (!keys.reading()) return nullptr;
  if (keys.has("lakes")) keys.require("by");
  if (!keys.has("lakes")) keys.require("regulations");
  if (keys.has("creel") && keys.has("by"))
    keys.refuse("creel", "a creel is of one lake, so it cannot go with `by`");
  if (draws.count() < fewest_draws)
    keys.refuse("replicates", fmt::format("a 90% interval needs at least {} draws", fewest_draws));
  return std::make_shared<Advise>(std::move(settings), std::move(draws));
}

}  // namespace shoal
