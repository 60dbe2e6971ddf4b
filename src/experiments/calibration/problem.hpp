#pragma once

#include "experiments/indices.hpp"
#include "experiments/parameter.hpp"
#include "experiments/types.hpp"

namespace shoal {

/// A calibration as it is written.
struct CalibrationKeys {
  /// One of the scenarios that share the parameters.
  struct Variant {
    std::string name;
    NodePtr overlay;  ///< laid over the file that holds the calibration
  };

  struct Free {
    ParameterKeys parameter;
    std::vector<NodePtr> also;  ///< other paths that take the same value
    std::vector<NodePtr> only;  ///< the scenarios that it is set in; all if empty
  };

  struct Target {
    Formula quantity;
    NodePtr scenario;
    double low = 0;  ///< equal to `high`, unless any value between them will do
    double high = 0;
    double tolerance = 1;
    double weight = 1;
  };

  ExperimentPtr inner;
  std::vector<Variant> variants;
  std::vector<Free> parameters;
  std::vector<Target> targets;
};

CalibrationKeys declare_problem(Keys& keys);

/// A calibration of one scenario: a function from points of the unit cube to residuals.
class Problem {
 public:
  /// Refuses bad paths, bounds and names.
  Problem(const CalibrationKeys& keys, const Scenario& scenario);

  /// Runs each scenario once, to refuse targets that its results cannot answer.
  void check_targets() const;

  struct Fit {
    std::vector<double> computed;   ///< by target; unknown where a run gave none
    std::vector<double> residuals;  ///< in tolerances, times the root of the weight
    double misfit = 0;              ///< their sum of squares, and a penalty for what is unknown
    std::string failure;
  };

  Fit evaluate(const CubePoint& point) const;

  const std::vector<Parameter>& parameters() const { return parameters_; }
  /// Where the scenario's own values lie.
  CubePoint start() const;

  std::size_t scenarios() const { return variants_.size(); }
  const std::string& name(std::size_t scenario) const { return variants_[scenario].name; }
  const std::string& scenario_of(std::size_t target) const {
    return name(target_variants_[target]);
  }
  std::vector<std::string> paths(std::size_t scenario) const;
  NodePtr document(std::size_t scenario, const CubePoint& point) const;

 private:
  struct Variant {
    std::string name;
    NodePtr document;
    ExperimentPtr experiment;
    std::vector<std::pair<std::size_t, Path>> paths;  ///< with the parameter that each takes
    std::vector<Formula> formulas;
    Wanted wanted;
  };

  std::size_t find_variant(const Node& name) const;
  void add_parameter(const CalibrationKeys::Free& free);

  const CalibrationKeys* keys_;
  std::vector<Variant> variants_;
  std::vector<Parameter> parameters_;
  std::vector<std::size_t> homes_;  ///< by parameter: the first scenario that has it
  std::vector<std::size_t> target_variants_;
};

}  // namespace shoal
