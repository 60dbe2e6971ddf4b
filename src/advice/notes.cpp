#include "advice/notes.hpp"

#include <fmt/format.h>

#include "data/dates.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr double notable_overdispersion = 1.6;
constexpr double poorly_mixed = 1.25;

std::string percent_of(double share) { return fmt::format("{:.0f}%", 100 * share); }

/// Those of today's rule and of the rules to try.
std::vector<Species> under_each_rule(const AdviceStudy& study) {
  const Scenario& scenario = study.question.scenario;
  std::vector<Species> all{scenario.lake.species.front()};
  for (const Regulation& rule : study.question.rules)
    all.push_back(
        read_scenario(rule.laid_over(scenario.document, all.front().name)).lake.species.front());
  return all;
}

std::vector<std::string> assumptions(const AdviceStudy& study) {
  const AdviceQuestion& question = study.question;
  const Species& species = question.scenario.lake.species.front();
  const auto has_side_fit = [&](const char* key) {
    return std::ranges::any_of(study.side_fits,
                               [&](const Fit& fit) { return (*fit.document)[key] != nullptr; });
  };
  std::vector<std::string> assumed{"today's fishing has gone on for years"};
  assumed.emplace_back(species.recruitment.number ? "no rule changes recruitment or fishing effort"
                                                  : "no rule changes fishing effort");
  if (!question.has_dome_gear)
    assumed.emplace_back("the survey caught large fish as readily as any");
  if (is_assumed(question.scenario, "fishery.hooking_mortality"))
    assumed.push_back(percent_of(species.fishery.hooking_mortality) + " of released fish die");
  if (species.fishery.release == 0) assumed.emplace_back("every legal fish is kept");
  std::vector<std::string> sentences{fmt::format("It assumes that {}.", join_with_and(assumed))};
  std::vector<std::string> usual;
  if (study.sample.ages() == 0 && study.priors.find(&StockValues::k) != nullptr)
    usual.emplace_back("the pace of growth");
  if (is_assumed(question.scenario, "length_weight.b") && !has_side_fit("length_weight"))
    usual.emplace_back("weight at length");
  if (is_assumed(question.scenario, "maturity.age") && !has_side_fit("maturity"))
    usual.emplace_back("maturity");
  if (!usual.empty())
    sentences.push_back(fmt::format("It takes {} from other lakes.", join_with_and(usual)));
  if (study.priors.find(&StockValues::mortality) != nullptr &&
      study.priors.find(&StockValues::catch_rate) != nullptr && !question.exploitation)
    sentences.emplace_back(
        "With no exploitation rate, the split between fishing and natural deaths leans on the "
        "species' usual natural mortality.");
  return sentences;
}

std::vector<std::string> conflicts(const AdviceStudy& study) {
  std::vector<std::string> said;
  std::vector<std::string> unusual;
  for (const Unknown* unknown : study.fit.surprises) unusual.push_back(unknown->words);
  if (!unusual.empty())
    said.push_back(fmt::format(
        "This lake is far from what was expected in {}, so the fit follows its own data there.",
        join_with_and(unusual)));
  if (study.fit.doubts_exploitation)
    said.push_back(
        fmt::format("The exploitation rate of {} is at odds with the survey, whose fish suggest "
                    "about {}. It was given less "
                    "weight; check both.",
                    percent_of(study.question.exploitation.value_or(Exploitation{}).mean),
                    percent_of(study.fit.surveys_exploitation)));
  if (study.fit.overdispersion > notable_overdispersion)
    said.emplace_back(
        "The lengths and ages fit one stock less well than chance allows, so the intervals were "
        "widened. Mixed "
        "gears, years or sexes can do that: see the plots of the fit.");
  if (study.fit.best.gear_half > study.sample.quantile(0.5))
    said.emplace_back(
        "The fit has the survey's gear missing most fish of the usual sizes, so the death rates "
        "rest on the few large ones.");
  if (study.fit.worst_r_hat > poorly_mixed)
    said.emplace_back(
        "The survey can be explained in very different ways, so the odds are themselves rough.");
  return said;
}

/// What the figures leave out, or cannot be trusted on.
std::vector<std::string> limits(const AdviceStudy& study) {
  const std::vector<Species> all = under_each_rule(study);
  std::vector<std::string> said;
  if (!study.has_scale && std::ranges::any_of(all, [](const Species& each) {
        return each.fishery.rules.bag.limits_anything();
      }))
    said.emplace_back(
        "Bag limits are left out of these figures, since only a creel survey can tell how often "
        "anglers reach them.");
  return said;
}

/// Of rules that do more than their names may suggest.
std::vector<std::string> readings(const AdviceStudy& study) {
  const std::vector<LegalRange>& today =
      study.question.scenario.lake.species.front().fishery.rules.keep;
  std::vector<std::string> lifting;
  for (const Regulation& rule : study.question.rules) {
    const NodePtr& keep = (*rule.rules)["keep"];
    const auto has_no_minimum = [](const Node::Entry& range) {
      return (*range.value)["to"] && !(*range.value)["from"];
    };
    if (keep && keep->is_list() && std::ranges::any_of(keep->entries, has_no_minimum))
      lifting.push_back(fmt::format("\"{}\"", rule.name));
  }
  if (lifting.empty() || today.empty() || std::ranges::min(today, {}, &LegalRange::from).from == 0)
    return {};
  return {fmt::format("Under {}, today's minimum length no longer holds.", join_with_and(lifting))};
}

}  // namespace

std::string_view unit_of(const Unknown& unknown) {
  const auto is_among = [&](std::initializer_list<double StockValues::*> fields) {
    return std::ranges::count(fields, unknown.field) > 0;
  };
  if (is_among({&StockValues::linf, &StockValues::caught_from, &StockValues::gear_half,
                &StockValues::gear_rise}))
    return "mm";
  if (is_among({&StockValues::k, &StockValues::mortality, &StockValues::catch_rate}))
    return "per year";
  return unknown.field == &StockValues::t0 ? "years" : "";
}

std::vector<std::string> warnings_of(const AdviceStudy& study) {
  std::vector<std::string> warnings;
  const auto add = [&](const Fit& fit) {
    for (const std::string& warning : fit.warnings) {
      if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
    }
  };
  add(study.sample.account);
  std::ranges::for_each(study.side_fits, add);
  if (study.question.creel) add(study.question.creel->fit);
  const Frame& frame = study.question.scenario.frame;
  if (const std::optional<int> own = study.sample.day_of_year;
      own && std::abs(std::remainder(*own - frame.year_start - study.day, days_per_year)) > 30)
    warnings.push_back(fmt::format(
        "the survey is taken to be on {}, as was given, and its own dates are about {}",
        day_name((static_cast<int>(study.day) + frame.year_start) % 365), day_name(*own)));
  return warnings;
}

void write_notes(const Recorder& out, const AdviceStudy& study) {
  const auto add = [&](std::string_view role, const std::vector<std::string>& notes) {
    for (const std::string& note : notes)
      out.row("notes").set(column::role, role).set(column::note, note);
  };
  add("conflict", conflicts(study));
  add("limit", limits(study));
  add("reading", readings(study));
  add("assumed", assumptions(study));
  add("account", study.sample.account.account);
  for (const Fit& law : study.side_fits)
    add("account", {"in a fit of its own, " +
                    uncapitalised(law.answer.substr(0, (law.answer + " ").find(". ")))});
  if (study.question.creel) add("account", {"the creel has " + study.question.creel->fit.rows});
}

}  // namespace shoal
