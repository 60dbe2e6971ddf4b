#pragma once

/// The fish that a survey should find in a stock that has long been fished under one rule.
///
/// Each fish keeps its own asymptotic length for life, and those are normal. A fish's length and
/// age then tell when it grew past each size limit, and so how much fishing it has lived through.
/// That is why the old fish of a fished lake are the slow growers.

#include "advice/sample.hpp"
#include "support/linear_algebra.hpp"

namespace shoal {

/// All that the survey is fitted for, in mm and years.
struct StockValues {
  double linf = 0;
  double k = 0;
  double t0 = 0;
  double cv = 0;           ///< of the asymptotic length, among fish
  double mortality = 0;    ///< M
  double catch_rate = 0;   ///< Q
  double caught_from = 0;  ///< the shortest fish that anglers catch
  double gear_half = 0;    ///< the length at which the survey's gear catches half as well as it can
  double gear_rise = 0;    ///< from there to 95%
  double gear_fall = 0;    ///< how much less it catches of a fish of length linf, in logarithms
  double misreading = 0;   ///< the share of fish of age 4 whose age is misread
  std::vector<double> year_classes;  ///< by age: its recruits over the median; 1 past the last
};

/// How much a fish of each length is exposed to fishing, for each unit of the catch rate.
class FishingCalendar {
 public:
  /// `bag_share` is the share of the fish that anglers would keep which the bag lets them.
  FishingCalendar(const Species& species, double bag_share);

  /// Up to an exact age, for a fish that has this length then and this asymptotic length.
  double deaths_by(double age, double length, double linf, const StockValues& values) const;

  /// The share of the legal fish that are harvested in a year.
  double exploitation(const StockValues& values) const;

 private:
  struct Band {
    double from = 0;             ///< mm
    std::vector<double> deaths;  ///< since the year began, at the start of each day
  };

  double deaths_until(const Band& band, double age) const;
  double age_at(double length, double linf, const StockValues& values) const;

  std::vector<Band> bands_;
  Seasons growth_seasons_;
  std::size_t adult_class_;
  double first_age_;
  bool is_even_;        ///< fishing goes on alike all year
  double harvest_ = 0;  ///< a year's, of the legal fish that are fished hardest
  double killing_ = 0;  ///< the same, with hooking deaths
};

class SurveyModel {
 public:
  /// The sample must outlive it. Ages from `youngest` to `oldest` may be in the catch.
  SurveyModel(const SurveySample& sample, const Species& species, double day, double bag_share,
              std::size_t youngest, std::size_t oldest);

  /// The share of the catch in each length group (row) that is of each true age (column).
  MatrixXd catch_shares(const StockValues& values) const;

  /// The chance that each true age (row) is read as each of the sample's ages (column).
  MatrixXd readings(const StockValues& values) const;

  /// The count that is expected in each length group, and then of each age read in each group that
  /// has aged fish. They line up with `observed`.
  std::vector<double> expected(const StockValues& values) const;
  const std::vector<double>& observed() const { return observed_; }

  const FishingCalendar& fishing() const { return fishing_; }
  double mean_length(std::size_t age, const StockValues& values) const;

 private:
  /// By length group.
  VectorXd gear_shares(const StockValues& values) const;

  const SurveySample& sample_;
  FishingCalendar fishing_;
  double year_done_;    ///< shares of the year that have passed on the survey's day: of its days,
  double growth_done_;  ///< of its growth,
  double deaths_done_;  ///< and of its natural deaths
  std::size_t youngest_;
  std::size_t oldest_;
  std::vector<std::pair<Index, double>> aged_groups_;  ///< each with its number of aged fish
  std::vector<double> observed_;
};

}  // namespace shoal
