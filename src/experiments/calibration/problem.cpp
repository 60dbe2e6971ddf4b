#include "experiments/calibration/problem.hpp"

#include <fmt/core.h>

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
    const double growth = summary.number(row, "growth_when_rare");
    if (growth < 1) penalty -= no_value * std::log(growth + 1e-6);
  }
  return penalty;
}

}  // namespace

Problem::Problem(const CalibrationKeys& keys, const Scenario& scenario) : keys_(&keys) {
  const NodePtr& block = (*scenario.document)["experiment"];
  auto host = std::make_shared<Node>(*scenario.document);
  host->set("experiment", (*block)["of"] ? merge(make_map({{"type", make_scalar("equilibrium")}}),
                                                 (*block)["of"], *full_schema().find("experiment"))
                                         : make_scalar("equilibrium"));
  if (keys.variants.empty()) variants_.push_back({"", host, keys.inner});
  for (const auto& [name, overlay] : keys.variants) {
    Node own = *merge(host, overlay, full_schema());
    if ((*overlay)["experiment"]) own.set("experiment", (*overlay)["experiment"]);
    const NodePtr document = std::make_shared<Node>(std::move(own));
    const ExperimentBlock inner = read_experiment(document);
    if (inner.vary || inner.type == "calibrate")
      (*document)["experiment"]->key_place().refuse(
          "a scenario that is being fitted cannot vary or calibrate");
    variants_.push_back({name, document, inner.experiment});
  }
  for (const CalibrationKeys::Free& free : keys.parameters) add_parameter(free);
  for (const CalibrationKeys::Target& target : keys.targets) {
    if (!target.scenario && variants_.size() > 1)
      refuse_experiment(scenario, fmt::format("the target {} needs the key \"scenario\"",
                                              target.quantity.text()));
    Variant& variant = variants_[target_variants_.emplace_back(
        target.scenario ? find_variant(*target.scenario) : 0)];
    variant.formulas.push_back(target.quantity);
    target.quantity.add_names(variant.wanted);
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
  parameters_.push_back(free.parameter.in(variants_[homes.front()].document));
}

CubePoint Problem::start() const {
  CubePoint point;
  for (std::size_t each = 0; each < parameters_.size(); ++each) {
    const Parameter& parameter = parameters_[each];
    const NodePtr& home = variants_[homes_[each]].document;
    point.push_back(parameter.path.get(home) ? parameter.position(parameter.path.number(home))
                                             : 0.5);
  }
  return point;
}

std::vector<std::string> Problem::paths(std::size_t scenario) const {
  std::vector<std::string> texts;
  for (const auto& [parameter, path] : variants_[scenario].paths) texts.push_back(path.text());
  return texts;
}

NodePtr Problem::document(std::size_t scenario, const CubePoint& point) const {
  NodePtr result = variants_[scenario].document;
  for (const auto& [parameter, path] : variants_[scenario].paths)
    result = path.set(result, parameters_[parameter].value(point[parameter]));
  return result;
}

void Problem::check_targets() const {
  const CubePoint origin = start();
  for (std::size_t scenario = 0; scenario < variants_.size(); ++scenario) {
    for (std::size_t each = 0; each < origin.size(); ++each) {
      CubePoint point = origin;
      for (const double bound : {0.0, 1.0}) {
        point[each] = bound;
        read_scenario(document(scenario, point));
      }
    }
    check_formulas(*variants_[scenario].experiment, document(scenario, origin),
                   variants_[scenario].formulas);
  }
}

Problem::Fit Problem::evaluate(const CubePoint& point) const {
  std::vector<Results> results(variants_.size());
  parallel_for(variants_.size(), [&](std::size_t each) {
    const Variant& variant = variants_[each];
    if (!variant.formulas.empty())
      results[each] = std::move(
          run_inner(*variant.experiment, {document(each, point)}, variant.wanted).front());
  });
  Fit fit;
  for (std::size_t each = 0; each < keys_->targets.size(); ++each) {
    const CalibrationKeys::Target& target = keys_->targets[each];
    const Results& own = results[target_variants_[each]];
    if (fit.failure.empty()) fit.failure = failure_in(own);
    const double value = failure_in(own).empty() ? target.quantity.value(own) : unknown;
    const double residual = std::sqrt(target.weight) *
                            (value - std::clamp(value, target.low, target.high)) / target.tolerance;
    fit.computed.push_back(value);
    fit.residuals.push_back(residual);
    fit.misfit += std::isfinite(residual) ? residual * residual : target.weight * no_value;
    if ((!std::isfinite(value) || value == 0) && residual != 0)
      fit.misfit += target.weight * extinction_penalty(own);
  }
  return fit;
}

}  // namespace shoal
