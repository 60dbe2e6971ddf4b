#pragma once

#include "fit/stock/model.hpp"

namespace shoal::stock {

/// The history as a scenario tells it: by the laws, the recruits' weights and a good or bad year
/// for the prey, with no drift or chance of each age's own.
struct GrowthHistory {
  Model model;
  Grid log_weights;
  std::vector<double> anomalies;  ///< ln of what multiplies the prey's capacity; their mean is 0
  std::vector<double> loads;      ///< at midyear, over the typical one
  std::vector<double> feeding_levels;  ///< at midyear
};

/// Keeps the point's density effect. The growth curve and the years' anomalies are chosen to follow
/// the true ln weights, so that they take up the mean of the drifts.
GrowthHistory growth_history(const Records& records, const ModelSpace& space, Point point,
                             const Grid& true_log_weights);

/// The percent by which the oldest true age would be lighter, had it lived at twice the density.
double loss_at_double_density(const Records& records, const Model& model);

}  // namespace shoal::stock
