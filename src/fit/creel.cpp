/// `shoal fit creel`: the negative binomial of the fish that a trip would keep.

#include <fmt/format.h>

#include <boost/math/distributions/negative_binomial.hpp>
#include <numeric>

#include "estimation/profile.hpp"
#include "fit/fit.hpp"
#include "fit/types.hpp"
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

/// `counts` names the column of trips, and may be empty.
Creels read_creels(const Csv& csv, const std::string& counts, std::optional<double> bag) {
  const auto kept =
      csv.find_any({"kept", "fish kept", "harvest", "harvested", "number kept", "fish", "catch"});
  const auto trips = counts.empty() ? csv.find_any({"trips", "anglers", "parties", "count",
                                                    "frequency", "freq", "n", "number of trips"})
                                    : csv.column(counts);
  if (!kept)
    throw InputError(
        csv.name() +
        ": a creel survey needs a column `kept`, and one of `trips` unless each row is a trip");
  Creels creels;
  double cap = bag.value_or(infinity);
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
    throw InputError(csv.name() +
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
        csv.name() +
        ": the dispersion needs the trips that kept no fish, and some that kept two or more");
  return creels;
}

Fit fit_creel(const Creels& creels) {
  const Objective objective = [&](const std::vector<Point>& points) {
    std::vector<Misfit> misfits;
    misfits.reserve(points.size());
    for (const Point& point : points) misfits.push_back(creels.misfit(point));
    return misfits;
  };
  const DescentSettings settings{.difference_steps = VectorXd::Constant(2, 1e-7),
                                 .least_gain = 1e-9};
  const FittedPoint best = descend(objective, Point::Constant(2, 0.5), settings);
  const MatrixXd information = slopes_at(objective, best, settings).information;
  const auto interval_of = [&](Index each) {
    const auto [low, high] = profile_interval(objective, best, covariance_of(information), each,
                                              rise_for_95_percent, settings);
    return std::pair(parameter_at(low.point[each]), parameter_at(high.point[each]));
  };
  const double all = std::accumulate(creels.trips.begin(), creels.trips.end(), 0.0);
  const double mean = parameter_at(best.point[0]);
  const double dispersion = parameter_at(best.point[1]);

  const VectorXd per_position =
      std::log(greatest_parameter / least_parameter) * Eigen::Vector2d(mean, dispersion);
  const MatrixXd covariance =
      per_position.asDiagonal() * covariance_of(information, 1e-9) * per_position.asDiagonal();
  const auto [least, most] = interval_of(1);

  Fit fit{
      .answer = fmt::format("With no bag limit, these {} trips would keep {:.3g} fish each. Choose "
                            "the catch rate and the trips so that the scenario does too.",
                            readable(all), mean),
      .values = {{"dispersion",
                  {dispersion, std::sqrt(covariance(1, 1))},
                  "",
                  "fitted",
                  unknown,
                  {{least, most}}},
                 {"mean",
                  {mean, std::sqrt(covariance(0, 0))},
                  "fish per trip",
                  "fitted",
                  unknown,
                  interval_of(0)}},
      .covariances = {{{"dispersion", "mean"}, covariance(0, 1)}}};
  if (!creels.is_capped)
    fit.warnings.emplace_back(
        "the trips are taken to have had no bag limit; if they had one, give --bag");
  if (most == parameter_at(1))
    fit.warnings.emplace_back(
        "the trips differ no more than by chance, so the dispersion has no upper limit");
  const NodePtr fitted =
      with_comment(make_rounded(dispersion, 4),
                   fmt::format("fitted; 95% interval {:.3g} to {:.3g}", least, most));
  fit.document =
      with_heading(make_map({{"anglers", make_map({{"dispersion", fitted}})}}), {fit.answer});
  for (std::size_t kept = 0; kept < creels.trips.size() / (creels.is_capped ? 1 : 3); ++kept) {
    for (const auto& [series, trips] : {std::pair{"observed", creels.trips[kept]},
                                        {"fitted", all * creels.chance(kept, best.point)}})
      fit.tables["trips_by_catch"]
          .add_row()
          .set(column::series, series)
          .set(column::kept, static_cast<double>(kept))
          .set(column::trips, trips);
  }
  return fit;
}

}  // namespace

ExperimentPtr declare_fit_creel(Keys& keys) {
  const std::string counts = keys.maybe_text(
      "catch", "The column that counts the trips; without one, each row is a trip.");
  const auto bag = keys.maybe_number("bag", measures::whole.from(1).to(10'000),
                                     "The bag limit that a creel survey's trips had.");
  return declare_fit(
      keys,
      {"The catch of a trip, from {}",
       {.method =
            "A negative binomial was fitted to the fish kept on a trip, by maximum likelihood."}},
      [=](const FitData& data, const OnProgress& /*progress*/) {
        return fit_creel(read_creels(data.csv, counts, bag));
      });
}

}  // namespace shoal
