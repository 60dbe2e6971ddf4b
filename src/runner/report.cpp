#include "runner/report.hpp"

#include "guide/guide.hpp"
#include "output/story/story.hpp"

namespace shoal {
namespace {

std::vector<Formula> constraints_of(const ExperimentBlock& experiment) {
  const NodePtr& search = (*experiment.resolved)["search"];
  const NodePtr given = search ? (*search)["constraints"] : nullptr;
  std::vector<Formula> constraints;
  if (given && given->is_scalar()) constraints.emplace_back(given);
  for (std::size_t each = 0; given && each < given->entries.size(); ++each)
    constraints.emplace_back(given->entries[each].value);
  return constraints;
}

}  // namespace

Overview empty_overview(const Plan& plan) {
  std::vector<Overview::Axis> axes;
  for (const auto& [path, size] : plan.sweep().shape()) axes.push_back({path, size});
  const ExperimentBlock& experiment = plan.experiment();
  const Scenario& scenario = plan.first_case();
  Display display = Display::of(scenario);
  // Where recruits depend on the spawners, per_recruit follows one fish and not the lake's.
  if ((experiment.type == "per_recruit" || experiment.inner_type == "per_recruit") &&
      std::ranges::any_of(scenario.lake.species,
                          [](const Species& each) { return each.recruitment.renews_itself(); }))
    display.area = 0;
  return {{scenario.title, experiment.type, experiment.inner_type, experiment.method,
           constraints_of(experiment), display},
          std::move(axes)};
}

Story story_of(const Plan& plan, const Overview& overview) {
  Story story = tell(overview, plan.resolved());
  story.warnings = plan.cautions();
  std::ranges::move(overview.warnings(), std::back_inserter(story.warnings));
  story.assumptions = assumptions_of(plan);
  auto [methods, references] = methods_of(plan);
  story.methods = std::move(methods);
  story.references = std::move(references);
  return story;
}

}  // namespace shoal
