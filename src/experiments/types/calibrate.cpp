#include <fmt/core.h>
#include <nlopt.h>

#include <numeric>

#include "document/yaml.hpp"
#include "experiments/calibration/problem.hpp"
#include "support/matrix.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using namespace measures;

/// Of a parameter's range.
constexpr double on_bound = 1e-3;
constexpr double loose = 0.5;

struct CalibrateSettings {
  CalibrationKeys problem;
  std::size_t starts = 0;
  int evaluations = 0;
  Random random;
};

/// One search: controlled random search over the whole cube, then two local methods from its best
/// point. Subplex crosses a rough surface, and BOBYQA finishes on a smooth one.
class Search {
 public:
  Search(const Problem& problem, CubePoint start, Tick progress)
      : problem_(problem), best_(std::move(start)), progress_(std::move(progress)) {}

  void run(int evaluations, Random random) {
    budget_ = evaluations;
    nlopt_srand(random.bits() >> 32U);  // its generator is the thread's own
    minimise(NLOPT_GN_CRS2_LM, evaluations / 2, 0.25);
    minimise(NLOPT_LN_SBPLX, evaluations / 8, 0.05);
    for (double stride = 0.05; stride > 1e-4 && used_ < evaluations; stride /= 5)
      minimise(NLOPT_LN_BOBYQA, evaluations - used_, stride);
  }

  const CubePoint& best() const { return best_; }
  double misfit() const { return misfit_; }
  int evaluations() const { return used_; }

 private:
  void minimise(nlopt_algorithm algorithm, int evaluations, double stride) {
    const auto size = static_cast<unsigned>(best_.size());
    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser(nlopt_create(algorithm, size),
                                                                      nlopt_destroy);
    running_ = optimiser.get();
    nlopt_set_min_objective(running_, objective, this);
    nlopt_set_lower_bounds1(running_, 0);
    nlopt_set_upper_bounds1(running_, 1);
    nlopt_set_initial_step1(running_, stride);
    nlopt_set_xtol_abs1(running_, algorithm == NLOPT_LN_BOBYQA ? 1e-9 : 1e-4);
    nlopt_set_population(running_, 5 * (size + 1));
    nlopt_set_maxeval(running_, std::max(1, evaluations));
    CubePoint point = best_;
    double value = 0;
    nlopt_optimize(running_, point.data(), &value);  // however it ends, the best point seen stands
    if (error_) std::rethrow_exception(error_);
  }

  static double objective(unsigned size, const double* position, double* /*gradient*/, void* data) {
    Search& search = *static_cast<Search*>(data);
    try {
      const CubePoint point(position, position + size);
      const double misfit = search.problem_.evaluate(point).misfit;
      if (misfit < search.misfit_) std::tie(search.best_, search.misfit_) = std::tie(point, misfit);
      if (++search.used_ <= search.budget_) search.progress_(1.0 / search.budget_);
      return misfit;
    } catch (...) {  // nothing may be thrown through NLopt's C
      search.error_ = std::current_exception();
      nlopt_force_stop(search.running_);
      return 0;
    }
  }

  const Problem& problem_;
  CubePoint best_;
  Tick progress_;
  double misfit_ = infinity;
  int used_ = 0;
  int budget_ = 0;
  nlopt_opt running_ = nullptr;
  std::exception_ptr error_;
};

/// How far each parameter can move, as a share of its range, before the misfit rises by 1 when the
/// others are free to make up for it. The bounds themselves count as a hold of one whole range.
std::vector<double> slack(const Problem& problem, const CubePoint& best) {
  std::vector<std::vector<double>> slopes(best.size());
  parallel_for(best.size(), [&](std::size_t each) {
    const Parameter& parameter = problem.parameters()[each];
    const bool is_whole = parameter.path.measure().form == Measure::Form::whole;
    const double step = is_whole ? 1 / (parameter.to - parameter.from) : 2e-3;
    CubePoint low = best;
    CubePoint high = best;
    low[each] = std::max(0.0, best[each] - step);
    high[each] = std::min(1.0, best[each] + step);
    std::ranges::transform(
        problem.evaluate(high).residuals, problem.evaluate(low).residuals,
        std::back_inserter(slopes[each]), [&](double above, double below) {
          return std::isfinite(above - below) ? (above - below) / (high[each] - low[each]) : 0;
        });
  });
  Matrix curvature(best.size());
  for (std::size_t row = 0; row < best.size(); ++row) {
    for (std::size_t column = 0; column < best.size(); ++column) {
      curvature(row, column) =
          std::inner_product(slopes[row].begin(), slopes[row].end(), slopes[column].begin(),
                             row == column ? 1.0 : 0.0);
    }
  }
  std::vector<double> result;
  for (std::size_t i = 0; i < best.size(); ++i) result.push_back(curvature.inverse()(i, i));
  for (double& each : result) each = std::sqrt(each);
  return result;
}

class Calibrate : public Experiment {
 public:
  explicit Calibrate(CalibrateSettings settings) : settings_(std::move(settings)) {}

  void check(const Scenario& scenario) const override {
    Problem(settings_.problem, scenario).check_targets();
  }
  std::size_t parts() const override { return settings_.starts; }

  /// The first search has the scenario's own values among its starting points.
  Results run_part(const Case& whole, std::size_t part) const override {
    const Problem problem(settings_.problem, whole.scenario);
    const Random random = settings_.random[part];
    CubePoint start = problem.start();
    for (std::size_t each = 0; each < start.size() && part > 0; ++each)
      start[each] = random["start"][each].uniform();
    Search search(problem, std::move(start), [&](double share) { whole.tick(share); });
    search.run(settings_.evaluations, random);
    Results results;
    results["search"]
        .add_row()
        .set(column::misfit, search.misfit())
        .set(column::evaluations, search.evaluations());
    for (const double position : search.best())
      results["point"].add_row().set("position", position);
    return results;
  }

  void combine(const Case& whole, const Parts& parts) const override {
    const Problem problem(settings_.problem, whole.scenario);
    CubePoint best;
    double least = infinity;
    Results searches;
    for (std::size_t part = 0; part < settings_.starts; ++part) {
      const Results results = parts(part);
      Table& row = searches["searches"]
                       .add_row()
                       .set(column::search, static_cast<double>(part + 1))
                       .copy(results.at("search"), 0);
      CubePoint point;
      for (const Parameter& parameter : problem.parameters()) {
        point.push_back(results.at("point").number(point.size(), "position"));
        row.set(parameter.path.text(), parameter.value(point.back()));
      }
      if (results.at("search").number(0, column::misfit) < least || best.empty())
        std::tie(best, least) = std::pair(point, results.at("search").number(0, column::misfit));
    }
    write(whole, problem, best);
    whole.out.append(searches.at("searches"));
  }

 private:
  void write(const Case& whole, const Problem& problem, const CubePoint& best) const {
    const Problem::Fit fit = problem.evaluate(best);
    const std::vector<double> slacks = slack(problem, best);
    Results tables;
    std::vector<std::string> bound;
    std::vector<std::string> unpinned;
    for (std::size_t each = 0; each < best.size(); ++each) {
      const Parameter& parameter = problem.parameters()[each];
      const std::string_view edge =
          best[each] < on_bound ? "lower" : (best[each] > 1 - on_bound ? "upper" : "");
      if (!edge.empty()) bound.push_back(parameter.path.text());
      if (slacks[each] > loose) unpinned.push_back(parameter.path.text());
      const double value = parameter.value(best[each]);
      tables["parameters"]
          .add_row()
          .set(column::parameter, parameter.path.text())
          .set(column::value,
               parameter.path.measure().form == Measure::Form::whole ? std::round(value) : value)
          .set(column::from, parameter.from)
          .set(column::to, parameter.to)
          .set(column::on_bound, edge)
          .set(column::slack, slacks[each])
          .set(column::pinned_down, slacks[each] > loose ? "no" : "yes");
    }
    double missed = 0;
    for (std::size_t each = 0; each < fit.computed.size(); ++each) {
      const CalibrationKeys::Target& target = settings_.problem.targets[each];
      const double aim =
          std::clamp(std::isnan(fit.computed[each]) ? target.low : fit.computed[each], target.low,
                     target.high);
      const double miss = (fit.computed[each] - aim) / target.tolerance;
      missed += std::abs(miss) <= 1 ? 0 : 1;
      tables["residuals"]
          .add_row()
          .set(column::scenario, problem.scenario_of(each))
          .set(column::quantity, target.quantity.text())
          .set(column::target, aim)
          .set(column::fitted, fit.computed[each])
          .set(column::tolerance, target.tolerance)
          .set(column::weight, target.weight)
          .set(column::residual, miss);
    }
    std::vector<std::string> remarks;
    const bool has_gaps =
        std::ranges::any_of(fit.computed, [](double value) { return std::isnan(value); });
    if (has_gaps)
      remarks.push_back("no values within the bounds gave every target a result" +
                        (fit.failure.empty() ? "" : ": " + fit.failure));
    if (!bound.empty()) remarks.push_back("on a bound: " + join(bound));
    if (!unpinned.empty()) remarks.push_back("not pinned down by the targets: " + join(unpinned));
    whole.out.row("summary")
        .set(column::status, has_gaps ? "failed" : "ok")
        .set(column::message, join(remarks, "; "))
        .set(column::misfit, fit.misfit)
        .set(column::targets, static_cast<double>(fit.computed.size()))
        .set(column::targets_missed, missed);
    for (Table& table : tables.tables) whole.out.append(std::move(table));
    for (std::size_t each = 0; each < problem.scenarios(); ++each) {
      std::string heading = "# The values at these paths are fitted, not measured:\n";
      for (const std::string& path : problem.paths(each))
        heading += "#   " + excerpt(path, 300) + "\n";
      whole.out.add_file(
          problem.name(each).empty() ? "fitted.yaml" : "fitted-" + problem.name(each) + ".yaml",
          heading + to_yaml(*problem.document(each, best)));
    }
  }

  CalibrateSettings settings_;
};

}  // namespace

ExperimentPtr declare_calibrate(Keys& keys) {
  return std::make_shared<Calibrate>(CalibrateSettings{
      declare_problem(keys),
      static_cast<std::size_t>(
          keys.whole("starts", whole.from(1).to(10'000), 2,
                     "How many searches are made. They run side by side, and the best is kept.")),
      keys.whole("evaluations", whole.from(10).to(1e7), 1000,
                 "The most runs in each search; half go to its global stage."),
      declare_seed(keys)});
}

}  // namespace shoal
