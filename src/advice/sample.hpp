#pragma once

/// A survey as the stock's fit takes it: fish by length group, and the ages read in each group.

#include "fit/survey.hpp"

namespace shoal {

struct SurveySample {
  double shortest = 0;                    ///< mm: the lower edge of the first length group
  double width = 0;                       ///< mm, of each group
  std::vector<double> measured;           ///< fish in each group, aged or not
  std::vector<std::vector<double>> aged;  ///< by group, then by the age that was read
  std::optional<std::size_t> plus_age;    ///< fish that were read as this age may be older
  std::optional<int> day_of_year;         ///< from the file's own dates, if it has any

  Fit account;  ///< what was read, and the warnings; it has no values

  std::size_t groups() const { return measured.size(); }
  double edge(std::size_t group) const { return shortest + width * static_cast<double>(group); }
  double middle(std::size_t group) const { return edge(group) + width / 2; }
  /// One more than the oldest age that was read; 0 if no fish was aged.
  std::size_t ages() const { return aged.front().size(); }
  double fish() const;
  double aged_fish() const;
  /// The length that this share of the fish are under.
  double quantile(double share) const;
};

/// Throws InputError for a table that is not of single fish or their tallies.
SurveySample read_sample(const FitData& data, const SurveyColumns& named, bool needs_date);

}  // namespace shoal
