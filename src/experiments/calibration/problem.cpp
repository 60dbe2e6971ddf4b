#include "experiments/calibration/problem.hpp"

#include <fmt/format.h>

#include "engine/engine.hpp"
#include "estimation/search.hpp"
#include "scenario/sweep.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// What a target adds to the misfit when its run gives no value: a miss of 30 tolerances.
constexpr double no_value = 900;

/// Most of a search is over extinct stocks, whose results are all alike. How fast they die out
/// still shows the way back.
double extinction_penalty(const Results& results) {
  const Table& summary = results.at("summary");
  double penalty = 0;
  for (std::size_t row = 0; row < summary.rows(); ++row) {
    const double growth = summary.number(row, column::growth_when_rare);
    if (growth < 1) penalty -= no_value * std::log(growth + 1e-6);
  }
  return penalty;
}

}  // namespace

Problem::Problem(const CalibrationKeys& keys, const Scenario& scenario,
                 std::optional<Random> future)
    : keys_(&keys), future_(future) {
  // Under another experiment, this run's own values of an energy budget are in the document.
  NodePtr inner_block = keys.inner_block;
  for (NodePtr block = (*scenario.document)["experiment"]; scenario.follows_one_fish && block;
       block = (*block)["of"])
    inner_block = block;
  auto host = std::make_shared<Node>(*scenario.document);
  host->set("experiment", inner_block ? merge(make_map({{"type", make_scalar("equilibrium")}}),
                                              inner_block, *full_schema().find("experiment"))
                                      : make_scalar("equilibrium"));
  if (keys.variants.empty()) variants_.push_back({"", host, keys.inner});
  for (const auto& [name, overlay] : keys.variants) {
    Node own = *merge(host, overlay, full_schema());
    if ((*overlay)["experiment"]) own.set("experiment", (*overlay)["experiment"]);
    const NodePtr document = std::make_shared<Node>(std::move(own));
    const ExperimentBlock inner = read_experiment(document);
    if (inner.vary || std::ranges::count(inner.types, "calibrate", &ExperimentType::name) > 0)
      (*document)["experiment"]->key_place().refuse(
          "a scenario that is being fitted cannot vary or calibrate");
    variants_.push_back({name, document, inner.experiment});
  }
  for (const CalibrationKeys::Free& free : keys.parameters) add_parameter(free);
  for (const Target& target : keys.targets) {
    if (!target.scenario && variants_.size() > 1)
      refuse_experiment(scenario,
                        fmt::format("the target {} needs the key \"scenario\"", target.quantity));
    Variant& variant = variants_[target_variants_.emplace_back(
        target.scenario ? find_variant(*target.scenario) : 0)];
    for (const Target::Observation& observation : target.observations) {
      variant.formulas.push_back(observation.quantity);
      observation.quantity.add_names(variant.wanted);
    }
  }
}

std::size_t Problem::find_variant(const Node& name) const {
  std::vector<std::string> names;
  for (const Variant& variant : variants_) {
    if (variant.name == name.text) return names.size();
    names.push_back(variant.name);
  }
  std::erase(names, "");
  name.place.refuse(fmt::format("there is no scenario \"{}\"", excerpt(name.text)),
                    suggest(name.text, names));
}

void Problem::add_parameter(const CalibrationKeys::Free& free) {
  std::vector<std::size_t> homes;
  for (const NodePtr& name : free.only) homes.push_back(find_variant(*name));
  for (std::size_t each = 0; each < variants_.size() && free.only.empty(); ++each)
    homes.push_back(each);
  for (const std::size_t home : homes) {
    Variant& variant = variants_[home];
    variant.paths.emplace_back(parameters_.size(), free.parameter.in(variant.document).path);
    for (const NodePtr& other : free.also)
      variant.paths.emplace_back(parameters_.size(),
                                 scenario_path(other->text, other->place, variant.document));
  }
  homes_.push_back(homes.front());
  const NodePtr& home = variants_[homes.front()].document;
  const Parameter& parameter = parameters_.emplace_back(free.parameter.in(home));
  std::optional<Distribution>& prior = priors_.emplace_back();
  if (!free.prior) return;
  prior = free.prior->of(parameter.path, frame_of(*home));
  if (prior->second <= 0) free.prior->second->place.refuse("a prior's sd must be above 0");
  if (prior->law == Distribution::Law::lognormal && std::min(prior->first, parameter.from) <= 0)
    free.prior->first->place.refuse("a lognormal prior needs a median and bounds above 0");
}

std::vector<Warning> Problem::warnings() const {
  std::vector<Warning> found;
  for (std::size_t each = 0; each < variants_.size(); ++each)
    std::ranges::move(variants_[each].experiment->warnings(read_scenario(document(each, start()))),
                      std::back_inserter(found));
  const UnusedKeys keys = unused();
  for (const CalibrationKeys::Free& free : keys_->parameters) {
    if (free.also.empty())
      warn_if_unused(free.parameter.path, free.parameter.place, "fit", keys, found);
  }
  return found;
}

UnusedKeys Problem::unused() const {
  const Point middle = Point::Constant(std::ssize(parameters_), 0.5);
  std::vector<UnusedKeys> runs;
  for (std::size_t each = 0; each < variants_.size(); ++each)
    runs.push_back(unused_by(*variants_[each].experiment, document(each, middle)));
  return unused_in_all(runs);
}

Point Problem::start() const {
  std::vector<double> point;
  for (std::size_t each = 0; each < parameters_.size(); ++each) {
    const Parameter& parameter = parameters_[each];
    const NodePtr& home = variants_[homes_[each]].document;
    point.push_back(parameter.path.get(home) ? parameter.position(parameter.path.number(home))
                                             : 0.5);
  }
  return as_vector(point);
}

std::vector<std::string> Problem::paths(std::size_t scenario) const {
  std::vector<std::string> texts;
  for (const auto& [parameter, path] : variants_[scenario].paths) texts.push_back(path.text());
  return texts;
}

NodePtr Problem::document(std::size_t scenario, const Point& point) const {
  NodePtr result = variants_[scenario].document;
  for (const auto& [parameter, path] : variants_[scenario].paths)
    result = path.set(result, parameters_[parameter].value(point[parameter]));
  return result;
}

void Problem::check_targets() const {
  const Point origin = start();
  for (std::size_t scenario = 0; scenario < variants_.size(); ++scenario) {
    for (std::size_t each = 0; each < parameters_.size(); ++each) {
      Point point = origin;
      for (const double bound : {0.0, 1.0}) {
        point[each] = bound;
        read_scenario(document(scenario, point));
      }
    }
    check_formulas(*variants_[scenario].experiment, document(scenario, origin),
                   variants_[scenario].formulas);
  }
}

VectorXd Problem::min_steps() const {
  std::vector<double> min_steps;
  for (const Parameter& parameter : parameters_)
    min_steps.push_back(parameter.path.measure().form == Measure::Form::whole
                            ? std::min(0.5, 1 - parameter.position(parameter.to - 1))
                            : 0);
  return as_vector(min_steps);
}

double Problem::value(std::size_t parameter, double position) const {
  const double exact = parameters_[parameter].value(position);
  return parameters_[parameter].path.measure().form == Measure::Form::whole ? std::round(exact)
                                                                            : exact;
}

std::vector<std::string> Problem::paths_of(std::size_t parameter) const {
  std::vector<std::string> texts{parameters_[parameter].path.text()};
  for (const NodePtr& other : keys_->parameters[parameter].also) texts.push_back(other->text);
  return texts;
}

double Problem::change_of_scale(const Point& point) const {
  double change = 0;
  for (std::size_t each = 0; each < parameters_.size(); ++each) {
    const std::optional<Distribution>& prior = priors_[each];
    const bool is_logarithmic = parameters_[each].logarithmic;
    if (prior && (prior->law == Distribution::Law::lognormal) != is_logarithmic)
      change += (is_logarithmic ? -2 : 2) * std::log(parameters_[each].value(point[each]));
  }
  return change;
}

Problem::Fit Problem::score(const Point& point, std::span<const Results> results) const {
  Fit fit{.misfit = {0}};
  const auto add_residual = [&](double residual, double scale) {
    fit.misfit.residuals.push_back(residual);
    fit.misfit.scales.push_back(scale);
  };
  double penalty = 0;
  for (std::size_t index = 0; index < targets().size(); ++index) {
    const Target& target = targets()[index];
    const Results& own = results[target_variants_[index]];
    const std::string_view failure = failure_in(own);
    if (fit.failure.empty()) fit.failure = failure;
    std::vector<double> computed;
    for (const Target::Observation& observation : target.observations)
      computed.push_back(failure.empty() ? observation.quantity.value(own) : unknown);
    const TargetScore& score = fit.scores.emplace_back(score_target(target, computed));
    fit.misfit.value += score.misfit;
    for (std::size_t each = 0; each < computed.size(); ++each) {
      if (target.observations[each].is_held_out) continue;
      add_residual(score.misses[each], std::sqrt(target.weight) / score.spreads[each]);
      const bool has_value = std::isfinite(score.misses[each]);
      if (!has_value) penalty += target.weight * no_value;
      if (!has_value || (computed[each] == 0 && score.misses[each] != 0))
        penalty += target.weight * extinction_penalty(own);
    }
  }
  for (std::size_t each = 0; each < parameters_.size(); ++each) {
    const std::optional<Distribution>& prior = priors_[each];
    if (!prior) continue;
    const double own = parameters_[each].value(point[each]);
    const double miss =
        prior->law == Distribution::Law::normal ? own - prior->first : std::log(own / prior->first);
    add_residual(miss, 1 / prior->second);
    fit.misfit.value += std::pow(miss / prior->second, 2);
  }
  add_residual(penalty > 0 ? std::sqrt(penalty) : unknown, 1);
  fit.misfit.value += penalty;
  return fit;
}

std::vector<Problem::Fit> Problem::evaluate(const std::vector<Point>& points) const {
  std::vector<std::vector<Results>> results(points.size(), std::vector<Results>(variants_.size()));
  const std::size_t width = cases_at_once();
  const std::size_t batches = (points.size() + width - 1) / width;
  parallel_for(batches * variants_.size(), [&](std::size_t job) {
    const std::size_t scenario = job % variants_.size();
    const Variant& variant = variants_[scenario];
    if (variant.formulas.empty()) return;
    std::size_t point = job / variants_.size() * width;
    std::vector<NodePtr> documents;
    for (std::size_t each = point; each < std::min(point + width, points.size()); ++each)
      documents.push_back(document(scenario, points[each]));
    for (Results& run : run_inner(*variant.experiment, documents, variant.wanted, future_))
      results[point++][scenario] = std::move(run);
  });
  std::vector<Fit> fits;
  for (std::size_t each = 0; each < points.size(); ++each)
    fits.push_back(score(points[each], results[each]));
  return fits;
}

std::vector<Misfit> Problem::misfits(const std::vector<Point>& points) const {
  std::vector<Misfit> misfits;
  for (Fit& fit : evaluate(points)) misfits.push_back(std::move(fit.misfit));
  return misfits;
}

}  // namespace shoal
