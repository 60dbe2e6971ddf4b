#include "experiments/plan.hpp"

#include <fmt/format.h>

#include <atomic>
#include <map>
#include <numeric>
#include <system_error>

#include "document/load.hpp"
#include "document/yaml.hpp"
#include "scenario/like.hpp"
#include "shoal/error.hpp"
#include "support/parallel.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::size_t most_warnings = 20;
constexpr std::size_t many_cases = 1000;
constexpr double most_jobs = 2e7;

/// A misspelt key at the top is likelier than any fault that it causes further in.
const NodePtr& with_known_keys(const NodePtr& document) {
  Reading reading;
  Keys::read(document, full_schema(), reading, [](Keys& /*keys*/) {});
  return document;
}

void add_sources(const Node& node, std::set<std::string>& names) {
  if (node.place.source) names.insert(node.place.source->name);
  for (const Node::Entry& entry : node.entries) add_sources(*entry.value, names);
}

/// The values of one key, from case to case, get one warning between them.
void add_new(std::vector<Warning>& warnings, const std::vector<Warning>& more) {
  const auto subject = [](const Warning& warning) {
    std::string words = warning.fault;
    std::erase_if(words,
                  [](char letter) { return is_digit(letter) || letter == '.' || letter == ','; });
    return std::tuple(warning.place.source, warning.place.line, words);
  };
  for (const Warning& warning : more) {
    if (std::ranges::find(warnings, subject(warning), subject) == warnings.end())
      warnings.push_back(warning);
  }
}

}  // namespace

NodePtr Plan::load(const std::string& path, const std::vector<std::string>& settings) {
  NodePtr document = with_species_completed(load_document(path, full_schema()));
  for (const std::string& setting : settings)
    document = apply_setting(document, setting, full_schema());
  return document;
}

Plan::Plan(const NodePtr& document)
    : Plan(completed_for_experiment(without_idle_today(with_species_completed(document))),
           Completed{}) {}

Plan::Plan(const NodePtr& document, Completed /*tag*/)
    : block_(read_experiment(with_known_keys(document))),
      sweep_(document, block_.vary, frame_of(*document)),
      maker_(version()) {
  for (const auto& [place, fault, hint] : check_cases(true))
    warnings_.push_back(place.message("warning: " + fault, hint));
  add_sources(*document, sources_);
  Remarks remarks;
  try {
    read_scenario(document, &remarks);
  } catch (const InputError&) {  // some key is given only under `vary`
    read_scenario(first_.document, &remarks);
  }
  Node resolved = *remarks.resolved;
  resolved.erase("shoal_version");
  resolved.entries.insert(resolved.entries.begin() + 1,
                          {"shoal_version", make_scalar(std::string(version()))});
  resolved.set("experiment", block_.resolved);
  resolved_ = to_yaml(resolved);
  if (resolved_.size() > largest_yaml) {
    document->place.refuse(fmt::format(
        "with its CSV files written out, the scenario is larger than the limit of {} MB",
        largest_yaml >> 20U));
  }

  // The jobs run from that text, so that a shard, a merge or a later run of it cannot differ.
  const NodePtr reread = parse_yaml(resolved_, "scenario.yaml");
  block_ = read_experiment(reread);
  sweep_ = Sweep(reread, block_.vary, frame_of(*reread));
  if (warnings_.empty()) return;
  for (const auto& [place, fault, hint] : check_cases(false))
    cautions_.push_back(hint.empty() ? fault : fmt::format("{}; {}", fault, hint));
}

std::vector<Warning> Plan::check_cases(bool is_first_reading) {
  const Experiment& experiment = *block_.experiment;
  if (static_cast<double>(sweep_.size()) * static_cast<double>(experiment.parts()) > most_jobs) {
    block_.vary->key_place().refuse(
        fmt::format("experiment.vary makes more than the limit of {:g} jobs", most_jobs));
  }
  std::vector<Warning> warnings;
  std::set<bool> are_of_whole_lake;
  const auto read = [&](const NodePtr& document) {
    Remarks remarks;
    Scenario scenario =
        read_scenario(document, warnings.size() < most_warnings ? &remarks : nullptr);
    add_new(warnings, remarks.warnings);
    are_of_whole_lake.insert(experiment.headline(scenario).is_of_whole_lake);
    if (are_of_whole_lake.size() > 1)
      refuse_experiment(scenario,
                        "some cases would follow one recruit and others the whole lake, so they "
                        "cannot be set side by side",
                        "use type equilibrium, or constant recruitment");
    return scenario;
  };
  first_ = read(sweep_.document(0));
  if (first_.daily && !experiment.writes_days())
    refuse_experiment(first_,
                      "daily output is for a single run of type simulate, not for replicates");
  for (const Node::Entry& variant : variants()) read(variant.value);
  if (is_first_reading) experiment.check(first_);
  add_new(warnings, experiment.warnings(first_));

  add_new(warnings, steps_without_units(*block_.resolved));
  add_new(warnings, sweep_.overridden_settings());
  UnusedKeys unused = experiment.unused(first_);
  for (const std::size_t index : sweep_.samples()) {
    const Scenario scenario = read(sweep_.document(index));
    if (index > 0) unused = unused_in_all(std::array{unused, experiment.unused(scenario)});
    // Checking an experiment of many parts costs a run, and the first case has stood for them all.
    if (is_first_reading && experiment.parts() == 0) experiment.check(scenario);
    if (scenario.follows_one_fish && warnings.size() < most_warnings)
      add_new(warnings, experiment.warnings(scenario));
  }
  if (!sweep_.varies()) unused.push_back({"output.detail", "there is no `vary`"});
  unused_ = given_among(unused, first_.document);
  std::vector<Warning> of_unused;
  for (const Path& path : sweep_.paths())
    warn_if_unused(path.text(), path.place(), "vary", unused, of_unused);
  add_new(warnings, of_unused);
  add_new(warnings, warnings_of_unused(unused_, first_.document));
  return warnings;
}

void Plan::credit_to(const std::string& release, std::string resolved) {
  resolved_ = std::move(resolved);
  maker_ = release;
  cautions_.push_back(
      fmt::format("Shoal {} computed these results; docs/upgrading.md lists those that have been "
                  "corrected since",
                  release));
}

std::size_t Plan::jobs() const {
  const Experiment& experiment = *block_.experiment;
  if (experiment.parts() > 0) return sweep_.size() * experiment.parts();
  return (sweep_.size() + experiment.cases_per_job() - 1) / experiment.cases_per_job();
}

std::size_t Plan::pieces() const { return block_.experiment->parts() > 0 ? sweep_.size() : jobs(); }

Case Plan::make_case(std::size_t index, Results& results, const OnProgress& progress,
                     std::string& failure) const {
  std::vector<Label> labels;
  Scenario scenario;
  try {
    scenario = read_scenario(sweep_.document(index, &labels));
    if (block_.experiment->parts() == 0) block_.experiment->check(scenario);
  } catch (const InputError& error) {  // values that are each allowed may clash
    failure = error.what();
  }
  const bool detailed = !sweep_.varies() || scenario.detail;
  return {std::move(scenario),
          Recorder(results, std::move(labels)),
          detailed,
          sweep_.size() > many_cases,
          nullptr,
          progress ? &progress : nullptr};
}

void Plan::run_together(std::span<Stretch> stretches, const OnProgress& progress) const {
  std::vector<Case> cases;
  cases.reserve(stretches.size() * block_.experiment->cases_per_job());
  const auto run_waiting = [&] {
    if (!cases.empty()) block_.experiment->run(cases);
    cases.clear();
  };
  for (Stretch& stretch : stretches) {
    for (std::size_t index = stretch.first; index < stretch.end; ++index) {
      std::string failure;
      Case next = make_case(index, stretch.results, progress, failure);
      if (failure.empty()) {
        cases.push_back(std::move(next));
      } else {
        run_waiting();
        next.fail(failure);
      }
    }
  }
  run_waiting();
}

std::vector<Results> Plan::run_whole_cases(std::span<const std::uint32_t> jobs,
                                           const OnProgress& progress) const {
  const std::size_t size = block_.experiment->cases_per_job();
  std::vector<Stretch> stretches;
  for (const std::size_t job : jobs)
    stretches.push_back({job * size, std::min((job + 1) * size, sweep_.size())});
  try {
    run_together(stretches, progress);
  } catch (const DataError&) {
    throw;
  } catch (const std::exception&) {  // find the case at fault, and save the rest
    for (Stretch& stretch : stretches) {
      stretch.results = {};
      for (std::size_t index = stretch.first; index < stretch.end; ++index) {
        try {
          Stretch alone{index, index + 1};
          run_together({&alone, 1}, {});
          stretch.results.append(alone.results);
        } catch (const std::exception& error) {
          std::string failure;
          make_case(index, stretch.results, {}, failure).fail(error.what());
        }
      }
    }
  }
  std::vector<Results> results;
  for (Stretch& stretch : stretches) results.push_back(std::move(stretch.results));
  return results;
}

std::vector<Results> Plan::run_parts(std::span<const std::uint32_t> jobs,
                                     const OnProgress& progress) const {
  const Experiment& experiment = *block_.experiment;
  Results unused;
  std::string failure;
  const std::size_t each_case = std::max<std::size_t>(1, experiment.parts());
  std::map<std::size_t, Case> cases;
  std::vector<Part> parts;
  for (const std::size_t job : jobs) {
    const std::size_t index = job / each_case;
    if (!cases.contains(index)) cases.emplace(index, make_case(index, unused, progress, failure));
    parts.push_back({&cases.at(index), job % each_case});
  }
  try {
    if (failure.empty()) return experiment.run_parts(parts);
  } catch (const std::exception& error) {
    failure = error.what();
  }
  std::vector<Results> results(jobs.size());
  if (jobs.size() == 1) results.front()["failure"].add_row().set(column::message, failure);
  // Find the job at fault, and save the rest.
  for (std::size_t each = 0; jobs.size() > 1 && each < jobs.size(); ++each)
    results[each] = std::move(run_parts(jobs.subspan(each, 1), {}).front());
  return results;
}

void Plan::run_jobs(std::span<const std::uint32_t> jobs, const OnProgress& progress,
                    const std::function<void(std::size_t job, Results)>& take) const {
  const Experiment& experiment = *block_.experiment;
  parallel_stretches(
      jobs.size(), experiment.jobs_at_once(), [&](std::size_t first, std::size_t end) {
        const auto own = jobs.subspan(first, end - first);
        const auto tell = [&](double share) {
          if (progress)
            progress(share * static_cast<double>(own.size()) / static_cast<double>(jobs.size()));
        };
        std::atomic<double> told = 0;
        const OnProgress tick = [&](double share) {
          if (told.fetch_add(share) + share <= 1) return tell(share);
          told -= share;
        };
        std::vector<Results> results =
            experiment.parts() > 0 ? run_parts(own, tick) : run_whole_cases(own, tick);
        for (std::size_t each = 0; each < own.size(); ++each)
          take(own[each], std::move(results[each]));
        tell(1 - told);
      });
}

std::vector<std::uint32_t> Plan::all_jobs() const {
  std::vector<std::uint32_t> all(jobs());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Results Plan::piece(std::size_t index, const Parts& job_results) const {
  const Experiment& experiment = *block_.experiment;
  if (experiment.parts() == 0) return job_results(index);
  Results results;
  std::string failure;
  const Case whole = make_case(index, results, {}, failure);
  try {
    if (!failure.empty()) throw std::runtime_error(failure);
    experiment.combine(whole, [&](std::size_t part) {
      Results own = job_results(index * experiment.parts() + part);
      if (const Table* failed = own.find("failure"))
        throw std::runtime_error(std::string(failed->text(0, column::message)));
      return own;
    });
  } catch (const std::system_error&) {
    throw;  // the disk is at fault, not the case
  } catch (const std::exception& error) {
    results = {};
    whole.fail(error.what());
  }
  return results;
}

Results Plan::run(const OnProgress& progress) const {
  std::vector<Results> done(jobs());
  run_jobs(all_jobs(), progress,
           [&](std::size_t job, Results results) { done[job] = std::move(results); });
  if (block_.experiment->parts() == 0 && done.size() == 1) return std::move(done.front());
  Results all;
  for (std::size_t index = 0; index < pieces(); ++index)
    all.append(piece(index, [&](std::size_t job) { return done[job]; }));
  return all;
}

}  // namespace shoal
