#pragma once

/// One likelihood of a survey's lengths, its ages at length, and any exploitation rate.

#include "advice/priors.hpp"

namespace shoal {

/// The share of the legal fish that are harvested in a year, as tags give it.
struct Exploitation {
  double mean = 0;
  double sd = 0;
};

struct StockFit {
  StockValues best;
  std::vector<StockValues> draws;  ///< from the posterior
  /// How many times further the counts are from the fit than chance would put them, in squares. The
  /// likelihood was weakened by this.
  double overdispersion = 1;
  double worst_r_hat = 1;
  std::vector<const Unknown*> surprises;  ///< whose priors the data overruled
  bool doubts_exploitation = false;       ///< the survey is at odds with it
  double surveys_exploitation = 0;        ///< at the best fit without it
};

/// The priors must outlive the result.
StockFit fit_stock_to_survey(const SurveyModel& model, const SurveySample& sample,
                             const Priors& priors, const std::optional<Exploitation>& exploitation,
                             std::size_t draws, Random random);

}  // namespace shoal
