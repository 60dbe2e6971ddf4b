#pragma once

/// One lake, from its survey to the draws of what each rule would do.

#include "advice/forecast.hpp"
#include "advice/stock_fit.hpp"

namespace shoal {

/// What a creel survey says of a trip, had there been no bag limit.
struct CreelEvidence {
  Fit fit;  ///< with the values `mean` and `dispersion`
  std::optional<double> trips;
};

struct AdviceQuestion {
  Scenario scenario;
  FitData data;
  SurveyColumns columns;
  std::optional<double> day;  ///< of the survey, unless its own dates are to say
  bool has_dome_gear = false;
  std::optional<Exploitation> exploitation;
  std::optional<CreelEvidence> creel;
  std::vector<Regulation> rules;
  const Draws* draws = nullptr;
  int years = 0;
  Random random;
};

/// A day of the model's year, from a date with or without its year.
double day_of_survey(const Node& date, const Frame& frame);

/// Its parts point to one another, so it stays where it is made.
class AdviceStudy {
 public:
  /// Does all the work.
  explicit AdviceStudy(AdviceQuestion asked);
  AdviceStudy(const AdviceStudy&) = delete;
  AdviceStudy& operator=(const AdviceStudy&) = delete;

  /// The best fit, as a scenario that compares the rules.
  NodePtr fitted_comparison() const;
  /// Whether the lake's totals are known, and not only their changes.
  bool has_totals() const;

  AdviceQuestion question;
  SurveySample sample;
  double day = 0;
  std::vector<Fit> side_fits;  ///< of weight and maturity, where the survey has them
  Priors priors;
  std::optional<SurveyModel> model;
  StockFit fit;

  bool has_scale = false;          ///< the fish for each trip are known, so bag limits can act
  bool draws_crowding = false;     ///< from the default distribution
  NodePtr fitted;                  ///< the scenario at the best fit
  std::vector<DrawnStock> stocks;  ///< one for each of the fit's draws
  std::vector<double> crowdings;   ///< likewise; empty if it is not drawn
  std::vector<Forecast> forecasts;
  std::vector<Forecast>
      fixed_forecasts;  ///< the long run under fixed growth, where there is crowding

 private:
  void check_rules() const;
  void fit_survey();
  void add_side_fits();
  NodePtr with_values(NodePtr document, const StockValues& values) const;
  void draw_stocks();
  void scale_to_creel(std::span<DrawnStock> drawn, bool is_best) const;

  double bag_share_ = 1;
};

/// Of the default distribution of crowding, which is lognormal. It puts a fifth of its weight under
/// 1% and a tenth over 14%, as the effects that have been measured in other stocks do.
inline constexpr double usual_crowding = 0.03;
inline constexpr double crowding_sd = 1.2;

}  // namespace shoal
