#include "runner/report.hpp"

#include <fmt/format.h>

#include "guide/guide.hpp"
#include "output/story/story.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// On the first screen, after the answers that are there.
void add_answer(Story& story, std::string finding) {
  if (story.findings.empty()) return;
  story.answers = std::min(story.answers, story.findings.size());
  story.findings.insert(story.findings.begin() + static_cast<std::ptrdiff_t>(story.answers++),
                        std::move(finding));
}

}  // namespace

Overview empty_overview(const Plan& plan) {
  std::vector<Overview::Axis> axes;
  for (const auto& [path, size] : plan.sweep().shape()) axes.push_back({path, size});
  const Scenario& scenario = plan.first_case();
  Headline headline = plan.experiment().headline(scenario);
  if (!scenario.title.empty()) headline.title = scenario.title;
  if (headline.title.empty()) headline.title = "Shoal: " + std::string(plan.types().front()->name);
  Display display = Display::of(scenario);
  // No one area holds for cases that differ in it.
  if (!headline.is_of_whole_lake || plan.sweep().sets("lake")) display.area = 0;
  return {std::move(headline), std::move(display), std::move(axes)};
}

Story story_of(const Plan& plan, const Overview& overview) {
  Story story = tell(overview, plan.resolved(), plan.types().front()->report);
  if (const std::vector<std::string> guessed = guesses_in_words(plan); !guessed.empty())
    add_answer(
        story,
        fmt::format("This rests on values that were assumed, and not measured in this lake: {}.",
                    join_with_and(guessed)));
  if (const Frame& frame = plan.first_case().frame; frame.is_unit_area)
    add_answer(story, fmt::format("The lake's area is not given, so all totals are for one {}.",
                                  frame.area_in_words()));
  std::vector<std::string> unused;
  for (const UnusedKey& key : plan.unused()) unused.push_back(key.path);
  if (!unused.empty())
    story.findings.push_back(
        fmt::format("Not used by this experiment: {}.", join_with_and(unused)));
  story.warnings = plan.cautions();
  std::ranges::move(overview.warnings(), std::back_inserter(story.warnings));
  story.assumptions = assumptions_of(plan);
  auto [methods, references] = methods_of(plan);
  story.methods = std::move(methods);
  story.references = std::move(references);
  return story;
}

}  // namespace shoal
