#include <fmt/format.h>

#include "document/marks.hpp"
#include "document/yaml.hpp"
#include "estimation/search.hpp"
#include "experiments/calibration/tabulate.hpp"
#include "experiments/types/types.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using namespace measures;

/// The column of a search's own table that holds its point in the cube.
constexpr std::string_view cube_position = "position";

struct CalibrateSettings {
  CalibrationKeys problem;
  std::size_t starts = 0;
  int evaluations = 0;
  Random random;
  UncertaintySettings uncertainty;
};

bool has_no_likelihood(const Target& target) {
  return target.likelihood == Target::Likelihood::none;
}

UncertaintySettings declare_intervals(Keys& keys, const CalibrationKeys& problem, Random random) {
  UncertaintySettings settings{
      keys.flag("intervals", !std::ranges::all_of(problem.targets, has_no_likelihood),
                "Give standard errors, correlations and profile intervals. The default is true if "
                "any target has a likelihood.")};
  keys.maybe_block(
      "posterior", "Sample the posterior, for another experiment's `draw`.", [&](Keys& block) {
        const auto count = [&](Keys::Name name, double least, int fallback, Keys::Help help) {
          return static_cast<std::size_t>(
              block.whole(name, whole.from(least).to(1e6), fallback, help));
        };
        settings.posterior = {
            count("samples", 64, 1000, "How many to keep, from eight chains together."),
            count("thinning", 1, 3, "The steps from one sample to the next."),
            count("warm_up", 30, 150, "The steps that tune each chain, and are not kept."),
            random["posterior"]};
      });
  return settings;
}

class Calibrate : public Experiment {
 public:
  explicit Calibrate(CalibrateSettings settings) : settings_(std::move(settings)) {}

  Headline headline(const Scenario& scenario) const override {
    return {.breakdown = {{"parameters", {column::parameter}, {column::value}, "parameter_bands"}},
            .has_random_years = settings_.problem.inner->headline(scenario).has_random_years};
  }

  std::vector<Description> methods(const Scenario& scenario) const override {
    return methods_around(
        *settings_.problem.inner, scenario,
        {.method =
             "Parameters were fitted by Levenberg-Marquardt descent and differential evolution."});
  }

  void check(const Scenario& scenario) const override {
    Problem(settings_.problem, scenario).check_targets();
  }

  std::vector<Warning> warnings(const Scenario& scenario) const override {
    return Problem(settings_.problem, scenario).warnings();
  }

  UnusedKeys unused(const Scenario& scenario) const override {
    const Problem problem(settings_.problem, scenario);
    UnusedKeys keys = problem.unused();
    for (const CalibrationKeys::Free& free : settings_.problem.parameters) {
      if (free.only.empty())
        keys.push_back({with_dots(free.parameter.path),
                        "it is fitted, and this value only starts the search",
                        UnusedKey::Kind::fitted});
    }
    return keys;
  }

  std::size_t parts() const override { return settings_.starts; }

  /// The first search has the scenario's own values among its starting points.
  Results run_part(const Case& whole, std::size_t part) const override {
    const Problem problem(settings_.problem, whole.scenario, whole.future);
    const Random random = settings_.random[part];
    Point start = problem.start();
    for (Index each = 0; each < start.size() && part > 0; ++each)
      start[each] = random["start"][each].uniform();
    int evaluations = 0;
    const Objective objective = [&](const std::vector<Point>& points) {
      evaluations += static_cast<int>(points.size());
      whole.tick(static_cast<double>(points.size()) / settings_.evaluations);
      return problem.misfits(points);
    };
    const bool is_sum_of_squares = std::ranges::none_of(problem.targets(), &Target::estimates_sd);
    const FittedPoint best =
        search_cube(objective, start,
                    {problem.min_steps(), settings_.evaluations, is_sum_of_squares ? 0 : -infinity,
                     Problem::is_penalised, random});
    Results results;
    results["search"]
        .add_row()
        .set(column::misfit, best.misfit.value)
        .set(column::evaluations, evaluations);
    for (const double position : best.point)
      results["point"].add_row().set(cube_position, position);
    return results;
  }

  void combine(const Case& whole, const Parts& parts) const override {
    const Problem problem(settings_.problem, whole.scenario, whole.future);
    Point best;
    double least = infinity;
    Results searches;
    std::vector<FittedPoint> ends;
    for (std::size_t part = 0; part < settings_.starts; ++part) {
      const Results results = parts(part);
      Table& row = searches["searches"]
                       .add_row()
                       .set(column::search, static_cast<double>(part + 1))
                       .copy(results.at("search"), 0);
      std::vector<double> point;
      for (const Parameter& parameter : problem.parameters()) {
        point.push_back(results.at("point").number(point.size(), cube_position));
        row.set(parameter.path.text(), parameter.value(point.back()));
      }
      ends.push_back({as_vector(point), {results.at("search").number(0, column::misfit)}});
      if (results.at("search").number(0, column::misfit) < least || best.size() == 0)
        std::tie(best, least) =
            std::pair(as_vector(point), results.at("search").number(0, column::misfit));
    }
    std::vector<Point> rivals;
    for (const FittedPoint& end : ends) {
      if (end.misfit.value <= least + 1) rivals.push_back(end.point);
    }
    write(whole, problem, best, rivals);
    whole.out.append(searches.at("searches"));
  }

 private:
  void write(const Case& whole, const Problem& problem, const Point& best,
             const std::vector<Point>& rivals) const {
    const Problem::Fit fit = problem.evaluate({best}).front();
    const std::vector<double>& residuals = fit.misfit.residuals;
    const bool has_gaps = std::any_of(residuals.begin(), residuals.end() - 1,
                                      [](double value) { return std::isnan(value); });
    const UncertaintySettings uncertainty =
        has_gaps ? UncertaintySettings{} : settings_.uncertainty;
    Results tables;
    const Case own{whole.scenario, Recorder(tables)};
    std::vector<std::string> remarks =
        write_parameters(own, problem, {best, fit.misfit}, rivals, uncertainty);
    if (has_gaps)
      remarks.insert(remarks.begin(), "no values within the bounds gave every target a result" +
                                          (fit.failure.empty() ? "" : ": " + fit.failure));
    if ((uncertainty.has_intervals || uncertainty.posterior) &&
        std::ranges::any_of(problem.targets(), has_no_likelihood))
      own.warn({},
               "the intervals take the tolerance of a target with no likelihood as its standard "
               "deviation");
    write_residuals(own, problem, fit,
                    whole.out.row("summary")
                        .set(column::status, has_gaps ? "failed" : "ok")
                        .set(column::message, join(remarks, "; "))
                        .set(column::misfit, fit.misfit.value));
    for (Table& table : tables.tables) whole.out.append(std::move(table));
    for (std::size_t each = 0; each < problem.scenarios(); ++each) {
      std::string heading = "# The values at these paths are fitted, not measured:\n";
      NodePtr fitted = problem.document(each, best);
      for (const std::string& path : problem.paths(each)) {
        heading += "#   " + excerpt(path, 300) + "\n";
        fitted = with_mark(fitted, path, fitted_key, "by calibration");
      }
      whole.out.add_file(
          problem.name(each).empty() ? "fitted.yaml" : "fitted-" + problem.name(each) + ".yaml",
          heading + to_yaml(*fitted));
    }
  }

  CalibrateSettings settings_;
};

}  // namespace

ExperimentPtr declare_calibrate(Keys& keys, ExperimentPtr inner) {
  CalibrateSettings settings{
      declare_problem(keys, std::move(inner)),
      static_cast<std::size_t>(
          keys.whole("starts", whole.from(1).to(10'000), 2,
                     "How many searches are made. They run side by side, and the best is kept.")),
      keys.whole("evaluations", whole.from(10).to(1e7), 1000, "The most runs in each search."),
      Random(declare_seed(keys))};
  settings.uncertainty = declare_intervals(keys, settings.problem, settings.random);
  return std::make_shared<Calibrate>(std::move(settings));
}

}  // namespace shoal
