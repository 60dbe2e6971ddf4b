#include <map>

#include "document/yaml.hpp"
#include "experiments/plan.hpp"
#include "runner/progress.hpp"
#include "support/parallel.hpp"
#include "validation/validation.hpp"

namespace shoal {
namespace {

std::string key_of(const Check::Run& run) { return run.file + to_flow(*run.settings); }

Results run_once(const Check::Run& run) {
  NodePtr document = Plan::load(run.file, {"output.detail=true"});
  for (const auto& [path, value] : run.settings->entries)
    document = Path(path, value->key_place(), full_schema(), document).set(document, value);
  return Plan(document).run();
}

Verdict judge(const Suite& suite, const Check& check, const Results& results,
              const Results& reference) {
  Verdict verdict{&suite, &check};
  verdict.note = failure_in(results).empty() ? failure_in(reference) : failure_in(results);
  if (!verdict.note.empty()) return verdict;
  verdict.computed = check.computed.checked_value(results);
  verdict.expected = check.expected ? check.expected->checked_value(reference)
                                    : std::clamp(verdict.computed, check.low, check.high);
  verdict.tolerance = std::max(check.absolute, check.relative * std::abs(verdict.expected));
  if (std::abs(verdict.error()) <= verdict.tolerance) {
    verdict.result = Verdict::Result::passed;
  } else if (!check.excuse.empty()) {
    verdict.result = Verdict::Result::not_reproduced;
    verdict.note = check.excuse;
  }
  return verdict;
}

}  // namespace

std::vector<Verdict> run_checks(const std::vector<Suite>& suites, bool show_progress) {
  // Many checks read one run.
  std::map<std::string, std::size_t> places;
  std::vector<const Check::Run*> runs;
  for (const Suite& suite : suites) {
    for (const Check& check : suite.checks) {
      for (const Check::Run* run : {&check.run, &check.reference}) {
        if (places.emplace(key_of(*run), runs.size()).second) runs.push_back(run);
      }
    }
  }
  std::vector<Results> results(runs.size());
  Progress progress("validating", static_cast<double>(runs.size()), show_progress);
  parallel_for(runs.size(), [&](std::size_t each) {
    results[each] = run_once(*runs[each]);
    progress.advance(1);
  });

  std::vector<Verdict> verdicts;
  for (const Suite& suite : suites) {
    for (const Check& check : suite.checks) {
      verdicts.push_back(judge(suite, check, results[places.at(key_of(check.run))],
                               results[places.at(key_of(check.reference))]));
    }
  }
  return verdicts;
}

}  // namespace shoal
