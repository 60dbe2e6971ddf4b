#include "fit/stock/path.hpp"

#include <numeric>

#include "estimation/descent.hpp"

namespace shoal::stock {
namespace {

/// Holds back a year's anomaly where few ages show it: its square counts as this much misfit.
constexpr double anomaly_cost = 0.05;
constexpr double greatest_anomaly = 2;

/// Each year's anomaly is the one that brings the next year's weights closest to the true ones.
GrowthHistory follow(const Records& records, GrowthYear& growth, const Model& model,
                     const Grid& truth) {
  GrowthHistory history{model, {truth.front()}};
  for (std::size_t year = 0; year < records.years(); ++year) {
    const std::vector<double> now = history.log_weights.back();
    const bool is_last = year + 1 == records.years();
    double anomaly = 0;
    for (int turn = 0; turn < 2 && !is_last; ++turn) {
      const GrownYear& tried = growth.grow(model.laws, year, now.data(), anomaly);
      double pull = -anomaly_cost * anomaly;
      double stiffness = anomaly_cost;
      for (std::size_t age = 1; age < records.true_ages(); ++age) {
        const double slope = tried.by_feeding[age - 1] * tried.feeding_by_capacity;
        pull += slope * (truth[year + 1][age] - tried.log_weights[age - 1]);
        stiffness += slope * slope;
      }
      anomaly = std::clamp(anomaly + pull / stiffness, -greatest_anomaly, greatest_anomaly);
    }
    const GrownYear& grown = growth.grow(model.laws, year, now.data(), anomaly);
    history.anomalies.push_back(anomaly);
    history.loads.push_back(grown.load / model.typical_load);
    history.feeding_levels.push_back(grown.feeding_level);
    if (is_last) break;
    std::vector<double>& next = history.log_weights.emplace_back(1, truth[year + 1].front());
    next.insert(next.end(), grown.log_weights.begin(), grown.log_weights.end() - 1);
    if (records.has_plus)
      next.back() = std::log(std::lerp(std::exp(grown.log_weights.back()), std::exp(next.back()),
                                       growth.newcomers(year)));
  }
  return history;
}

}  // namespace

GrowthHistory growth_history(const Records& records, const ModelSpace& space, Point point,
                             const Grid& true_log_weights) {
  GrowthYear growth(records);
  const auto history_at = [&](const Point& curve) {
    for (Index each = 0; each < curve.size(); ++each)
      point[ModelSpace::curve_places[each]] = curve[each];
    return follow(records, growth, space.model(point), true_log_weights);
  };
  const Objective departure = [&](const std::vector<Point>& curves) {
    std::vector<Misfit> misfits;
    for (const Point& curve : curves) {
      const GrowthHistory history = history_at(curve);
      // The sum of the anomalies counts heavily, so that a year with none is a typical year.
      std::vector<double> residuals{
          std::accumulate(history.anomalies.begin(), history.anomalies.end(), 0.0) * 10};
      for (std::size_t year = 0; year < records.years(); ++year) {
        const VectorXd apart =
            as_vector(history.log_weights[year]) - as_vector(true_log_weights[year]);
        residuals.insert(residuals.end(), apart.begin(), apart.end());
      }
      misfits.push_back(Misfit::of_squares(residuals));
    }
    return misfits;
  };
  const Point start = point(ModelSpace::curve_places);
  return history_at(descend(departure, start,
                            {.difference_steps = VectorXd::Constant(2, 1e-6),
                             .least_share = 1e-5,
                             .most_evaluations = 150})
                        .point);
}

double loss_at_double_density(const Records& records, const Model& model) {
  const UrsinGrowth<>& growth = model.laws.growth;
  const double slack = 1 - growth.anabolic_exponent;
  const double memory =
      std::exp(-slack * growth.catabolism * static_cast<double>(records.true_ages() - 1));
  const auto weight_under = [&](double load) {
    const double limit = model.laws.feeding_level(load) * growth.ration / growth.catabolism;
    return std::pow(std::lerp(limit, std::exp(slack * model.recruit_log_weight), memory),
                    1 / slack);
  };
  return 100 * (1 - weight_under(2 * model.typical_load) / weight_under(model.typical_load));
}

}  // namespace shoal::stock
