#include "experiments/experiment.hpp"

#include <fmt/format.h>

#include "experiments/tabulate.hpp"
#include "shoal/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace shoal {

bool Case::wants_any(std::initializer_list<std::string_view> columns) const {
  if (wanted == nullptr) return !one_of_many;
  return std::ranges::any_of(columns,
                             [&](std::string_view column) { return wanted->contains(column); });
}

Table& Case::summary(const Species& species, std::string_view message) const {
  return out.row("summary")
      .set(column::species, species.name)
      .set(column::status, "ok")
      .set(column::message, message);
}

void Case::set(Table& row, const Column& column, const Figure<>& figure) const {
  row.set(column, figure.value_or(unknown));
  if (!figure.is_known())
    note_missing(row.text(row.rows() - 1, column::species), column.name, figure.missing());
}

void Case::note_missing(std::string_view species, std::string_view figure,
                        const Missing& why) const {
  if (wanted != nullptr) return;
  out.row("missing")
      .set(column::species, species)
      .set(column::figure, figure)
      .set(column::missing, name_of(why.kind))
      .set(column::reason, why.reason);
}

void Case::warn(const Species& species, std::string_view warning) const {
  out.row("warnings").set(column::species, species.name).set(column::warning, warning);
}

void Case::fail(std::string_view message, bool with_ledger) const {
  // An error in a file shows the line beneath it, which a cell has no room for.
  const std::string_view line = message.substr(0, message.find('\n'));
  for (const Species& species : scenario.lake.species) {
    Table& row = summary(species, line).set(column::status, "failed");
    if (with_ledger) set_blank_ledger(row, species);
  }
  if (scenario.lake.species.empty()) summary({}, line).set(column::status, "failed");
}

void Experiment::run(std::span<const Case> cases) const {
  // Only so many cases have the results of their parts in memory at once.
  const std::size_t most_cases =
      std::max<std::size_t>(1, jobs_at_once() / std::max<std::size_t>(1, parts()));
  for (std::size_t start = 0; start < cases.size(); start += most_cases) {
    const std::span own = cases.subspan(start, std::min(most_cases, cases.size() - start));
    std::vector<Part> all;
    for (const Case& whole : own) {
      for (std::size_t part = 0; part < parts(); ++part) all.push_back({&whole, part});
    }
    std::vector<Results> results(all.size());
    parallel_stretches(all.size(), jobs_at_once(), [&](std::size_t first, std::size_t end) {
      std::ranges::move(run_parts(std::span(all).subspan(first, end - first)), &results[first]);
    });
    for (std::size_t each = 0; each < own.size(); ++each)
      combine(own[each], [&](std::size_t part) { return results[each * parts() + part]; });
  }
}

std::vector<Results> Experiment::run_parts(std::span<const Part> parts) const {
  std::vector<Results> results;
  for (const Part& part : parts) results.push_back(run_part(*part.whole, part.index));
  return results;
}

Results Experiment::run_part(const Case& /*whole*/, std::size_t /*part*/) const {
  throw std::logic_error("the experiment has no parts");
}

void Experiment::combine(const Case& /*whole*/, const Parts& /*parts*/) const {
  throw std::logic_error("the experiment has no parts");
}

std::uint64_t declare_seed(Keys& keys) {
  return static_cast<std::uint64_t>(
      keys.number("seed", measures::whole.to(9e15), 1,
                  "The same seed gives the same results, on any number of threads."));
}

Description solver_method(const Solver& solver) {
  if (solver.method == Solver::Method::dopri5)
    return {
        .method = fmt::format(
            "Equations were stepped by the Dormand-Prince method, to a relative tolerance of {:g}.",
            solver.tolerance)};
  return {.method = fmt::format("Equations were stepped by {}, in steps of at most {} day{}.",
                                solver.method == Solver::Method::rk4
                                    ? "the fourth-order Runge-Kutta method"
                                    : "Euler's method",
                                significant(solver.step), solver.step == 1 ? "" : "s")};
}

std::vector<Description> methods_around(const Experiment& inner, const Scenario& scenario,
                                        Description own) {
  std::vector<Description> methods = inner.methods(scenario);
  methods.push_back(std::move(own));
  return methods;
}

void refuse_experiment(const Scenario& scenario, std::string_view fault, std::string_view hint) {
  const NodePtr& block = (*scenario.document)["experiment"];
  (block ? block->key_place() : scenario.document->place).refuse(fault, hint);
}

void need_species(const Scenario& scenario) {
  if (scenario.lake.species.empty())
    scenario.document->place.refuse("the scenario needs the key \"species\"");
}

Warning warning_of(const Scenario& scenario, const Species& species, std::string_view fault,
                   std::string hint) {
  return {(*(*scenario.document)["species"])[species.name]->key_place(),
          fmt::format("species.{}: {}", species.name, fault), std::move(hint)};
}

std::vector<Results> run_inner(const Experiment& experiment, const std::vector<NodePtr>& documents,
                               const Wanted& wanted, const std::optional<Random>& future,
                               const NodePtr& today) {
  Results unused;
  return run_inner(
      experiment, documents,
      Case{.out = Recorder(unused), .wanted = &wanted, .future = future, .today = today});
}

std::vector<Results> run_inner(const Experiment& experiment, const std::vector<NodePtr>& documents,
                               const Case& like) {
  std::vector<InnerRun> runs;
  for (const NodePtr& document : documents) runs.push_back({document, &like});
  return run_inner(experiment, runs);
}

std::vector<Results> run_inner(const Experiment& experiment, std::span<const InnerRun> runs) {
  std::vector<Results> results(runs.size());
  std::vector<Case> cases;
  std::vector<Results*> outputs;
  for (std::size_t each = 0; each < runs.size(); ++each) {
    const auto& [document, like, today, future] = runs[each];
    Case next{like->scenario, Recorder(results[each]), like->detailed, like->one_of_many,
              like->wanted,   like->progress,          future,         today};
    try {
      if (document != like->scenario.document) next.scenario = read_scenario(document);
      experiment.check(next.scenario);
      cases.push_back(std::move(next));
      outputs.push_back(&results[each]);
    } catch (const InputError& error) {
      next.fail(error.what());
    }
  }
  try {
    if (!cases.empty()) experiment.run(cases);
  } catch (const std::exception&) {  // find the case at fault, and save the rest
    for (std::size_t each = 0; each < cases.size(); ++each) {
      try {
        *outputs[each] = {};
        experiment.run({&cases[each], 1});
      } catch (const std::exception& error) {
        *outputs[each] = {};
        cases[each].fail(error.what());
      }
    }
  }
  return results;
}

UnusedKeys unused_by(const Experiment& experiment, const NodePtr& document) {
  try {
    return experiment.unused(read_scenario(document));
  } catch (const InputError&) {
    return {};
  }
}

std::string_view failure_in(const Results& results) {
  const Table& summary = results.at("summary");
  for (std::size_t row = 0; row < summary.rows(); ++row) {
    if (summary.text(row, column::status) == "failed") return summary.text(row, column::message);
  }
  return "";
}

void check_formulas(const Experiment& experiment, const NodePtr& document,
                    std::span<const Formula> formulas) {
  const Scenario scenario = read_scenario(document);
  if (const Headline headline = experiment.headline(scenario); headline.draws > 0) {
    const Wanted read = names_in(formulas);
    const std::array<std::string_view, 4> of_draws{
        "intervals", "best", "draws", headline.breakdown.value_or(Headline::Breakdown{}).bands};
    if (std::ranges::none_of(of_draws,
                             [&](std::string_view table) { return read.contains(table); }))
      refuse_experiment(
          scenario, "the draws under `of` would be ignored, since no formula reads their tables",
          "move `draw` and `replicates` out of `of`, or read a table such as intervals");
  }
  experiment.check(scenario);
  const Results results =
      std::move(run_inner(experiment, {document}, names_in(formulas), {}).front());
  if (!failure_in(results).empty()) return;  // the run itself will say why
  for (const Formula& formula : formulas) formula.checked_value(results);
}

Wanted names_in(std::span<const Formula> formulas) {
  Wanted wanted;
  for (const Formula& formula : formulas) formula.add_names(wanted);
  return wanted;
}

}  // namespace shoal
