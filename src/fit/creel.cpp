/// `shoal fit creel`: the negative binomial of the fish that a trip would keep.

#include <fmt/format.h>

#include <boost/math/distributions/negative_binomial.hpp>
#include <numeric>

#include "estimation/profile.hpp"
#include "fit/fit.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// The cube's sides, in the logarithms of the mean and of the dispersion.
constexpr double least_parameter = 1e-3;
constexpr double greatest_parameter = 1e3;

double parameter_at(double position) {
  return least_parameter * std::pow(greatest_parameter / least_parameter, position);
}

/// Trips, by the fish that they kept. The last entry holds all that kept so many or more, if
/// `is_capped`.
struct Creels {
  std::vector<double> trips;
  bool is_capped = false;

  double chance(std::size_t kept, const Point& point) const {
    const double dispersion = parameter_at(point[1]);
    const boost::math::negative_binomial law(dispersion,
                                             dispersion / (dispersion + parameter_at(point[0])));
    const auto count = static_cast<double>(kept);
    return is_capped && kept + 1 == trips.size() ? cdf(complement(law, count - 1))
                                                 : pdf(law, count);
  }

  /// Twice the root of each expected count has the slopes that give Fisher's information.
  Misfit misfit(const Point& point) const {
    const double all = std::accumulate(trips.begin(), trips.end(), 0.0);
    Misfit misfit{0};
    for (std::size_t kept = 0; kept < trips.size(); ++kept) {
      const double expected = chance(kept, point);
      misfit.value -= 2 * trips[kept] * std::log(expected + tiny);
      misfit.residuals.push_back(2 * std::sqrt(all * expected));
    }
    return misfit;
  }
};

Creels read_creels(const FitOptions& options) {
  Csv csv = Csv::read(options.file, options.decimal, options.sheet);
  for (const std::string& condition : options.where) csv.keep_where(condition);
  const auto kept =
      csv.find_any({"kept", "fish kept", "harvest", "harvested", "number kept", "fish", "catch"});
  const auto trips = options.caught.empty()
                         ? csv.find_any({"trips", "anglers", "parties", "count", "frequency",
                                         "freq", "n", "number of trips"})
                         : csv.column(options.caught);
  if (!kept)
    throw InputError(
        options.file +
        ": a creel survey needs a column `kept`, and one of `trips` unless each row is a trip");
  Creels creels;
  double cap = options.bag ? *options.bag : infinity;
  for (const Csv::Row& row : csv.rows()) {
    const std::optional<Csv::Class> fish = csv.class_of(row, *kept);
    const std::optional<double> count = trips ? csv.number(row, *trips) : 1;
    if (!fish || !count) continue;
    if (fish->value < 0 || fish->value > 10'000 || fish->value != std::floor(fish->value))
      csv.refuse(row, *kept, "this is not a count of fish");
    if (*count < 0) csv.refuse(row, trips.value_or(0), "this is not a count of trips");
    if (fish->has_plus) cap = std::min(cap, fish->value);
    creels.trips.resize(std::max(creels.trips.size(), static_cast<std::size_t>(fish->value) + 1));
    creels.trips[static_cast<std::size_t>(fish->value)] += *count;
  }
  if (!trips && csv.rows().size() > 2 &&
      std::ranges::all_of(creels.trips, [](double each) { return each <= 1; }))
    throw InputError(options.file +
                     ": no two rows kept the same number of fish, so the rows do not seem to be "
                     "single trips. Head the column that counts them `trips`");
  creels.is_capped = cap < infinity;
  // With no cap, room is left for the counts that might have been seen.
  const std::size_t size =
      creels.is_capped ? static_cast<std::size_t>(cap) + 1 : 3 * creels.trips.size();
  for (std::size_t each = size; each < creels.trips.size(); ++each)
    creels.trips[size - 1] += creels.trips[each];
  creels.trips.resize(size);
  if (size < 3 || creels.trips.front() == 0 ||
      std::all_of(creels.trips.begin() + 2, creels.trips.end(),
                  [](double each) { return each == 0; }))
    throw InputError(
        options.file +
        ": the dispersion needs the trips that kept no fish, and some that kept two or more");
  return creels;
}

}  // namespace

Fit fit_creel(const FitOptions& options) {
  const Creels creels = read_creels(options);
  const Objective objective = [&](const std::vector<Point>& points) {
    std::vector<Misfit> misfits;
    misfits.reserve(points.size());
    for (const Point& point : points) misfits.push_back(creels.misfit(point));
    return misfits;
  };
  const DescentSettings settings{.difference_steps = VectorXd::Constant(2, 1e-7),
                                 .least_gain = 1e-9};
  const FittedPoint best = descend(objective, Point::Constant(2, 0.5), settings);
  const ProfileInterval interval = profile_interval(
      objective, best, covariance_of(slopes_at(objective, best, settings).information), 1,
      rise_for_95_percent, settings);
  const double all = std::accumulate(creels.trips.begin(), creels.trips.end(), 0.0);
  const double mean = parameter_at(best.point[0]);
  const double dispersion = parameter_at(best.point[1]);

  Fit fit{{.title = "The catch of a trip, from " + excerpt(options.file)},
          "",
          {{"mean", {mean, unknown}}, {"dispersion", {dispersion, unknown}}}};
  fit.story.findings.push_back(
      fmt::format("With no bag limit, these {} trips would keep {:.3g} fish each. Choose the catch "
                  "rate and the trips so that the scenario does too.",
                  readable(all), mean));
  if (!creels.is_capped)
    fit.story.warnings.emplace_back(
        "the trips are taken to have had no bag limit; if they had one, give --bag");
  if (interval.high.point[1] == 1)
    fit.story.warnings.emplace_back(
        "the trips differ no more than by chance, so the dispersion has no upper limit");
  fit.story.source =
      fmt::format("# {}\nanglers:\n  dispersion: {:.4g}  # fitted; 95% interval {:.3g} to {:.3g}\n",
                  fit.story.findings.front(), dispersion, parameter_at(interval.low.point[1]),
                  parameter_at(interval.high.point[1]));
  Chart chart{"Trips by the fish that they kept",
              "Fish kept",
              "Trips",
              {{Chart::Mark::line}, {Chart::Mark::points}}};
  for (std::size_t kept = 0; kept < creels.trips.size() / (creels.is_capped ? 1 : 3); ++kept) {
    chart.layers[0].data.push_back(
        {static_cast<double>(kept), all * creels.chance(kept, best.point), "fitted"});
    chart.layers[1].data.push_back({static_cast<double>(kept), creels.trips[kept], "observed"});
  }
  fit.story.charts.push_back(std::move(chart));
  return fit;
}

}  // namespace shoal
