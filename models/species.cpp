#include "models/species.hpp"

#include <stdexcept>

namespace shoal {
namespace {

GrowthPath<> ford_path(const FordGrowth& law, const LengthWeight& relation, std::size_t age_class,
                       double weight) {
  double length = law.lengths.front();
  if (weight > 0) {
    length = relation.length(weight);
  } else {
    for (std::size_t younger = 0; younger < age_class; ++younger) {
      length = law.next_length(younger, length);
    }
  }
  return GrowthPath<>::linear(relation.weight(length),
                              relation.weight(law.next_length(age_class, length)), relation.law.b);
}

/// The weight of the mean wild fish, this many years after day 0 of the first class.
double standard_weight(const Species& species, double years) {
  const double whole_years = std::floor(std::max(years, 0.0));
  return species.path(static_cast<std::size_t>(whole_years))
      .at(std::max(years, 0.0) - whole_years)
      .weight;
}

}  // namespace

Fishery Species::fishery_in(int year) const {
  const Fishery* rules = &fishery;
  for (const auto& [from_year, later] : later_fisheries) {
    if (from_year <= year) rules = &later;
  }
  Fishery result = *rules;
  if (!effort_by_year.empty()) result.effort *= by_class(effort_by_year, year - 1);
  return result;
}

GrowthPath<> Species::path(std::size_t age_class, const Line& line, double weight) const {
  const double position = static_cast<double>(age_class) + line.head_start;
  const Overloaded mean_path{
      [&](const VonBertalanffyGrowth& law) { return law.path(first_age + position); },
      [&](const TableGrowth& law) {
        if (line.head_start == 0) return law.path(age_class, length_weight.law.b);
        return GrowthPath<>::linear(standard_weight(*this, position),
                                    standard_weight(*this, position + 1), length_weight.law.b);
      },
      [&](const FordGrowth& law) {
        const bool starts_ahead = weight == 0 && line.head_start != 0;
        return ford_path(
            law, length_weight, age_class,
            starts_ahead ? standard_weight(*this, position) : weight / line.weight_factor);
      },
      [](const UrsinGrowth<>&) -> GrowthPath<> {
        throw std::logic_error("food-limited growth has no prescribed path");
      }};
  return std::visit(mean_path, growth).scaled(line.weight_factor);
}

double Species::growth_done(std::size_t age_class, double day) const {
  if (growth_jumps > 0) {
    const double interval = days_per_year / growth_jumps;
    day = interval * std::floor(day / interval + 1e-9);
  }
  return growth_seasons.elapsed(age_class, day);
}

double Species::weight_on(const GrowthPath<>& path, std::size_t age_class, double day) const {
  return std::max(path.at(growth_done(age_class, day)).weight, recruitment.entry_weight);
}

double Species::length_variation(std::size_t age_class, double day) const {
  if (length_cv.empty()) return 0;
  return std::lerp(by_class(length_cv, age_class), by_class(length_cv, age_class + 1),
                   growth_done(age_class, day));
}

NormalLengths<> Species::lengths(std::size_t age_class, double weight, double day) const {
  const double mean = length_weight.length(weight);
  return {mean, mean * length_variation(age_class, day)};
}

double Species::natural_mortality(std::size_t age_class, double weight, bool is_larva) const {
  return std::visit([&](const auto& law) { return law.rate(age_class, weight, is_larva); },
                    mortality);
}

double Species::mature_share(std::size_t age_class, double weight, double day) const {
  if (!maturity || age_of(age_class) == 0) return 0;
  const Overloaded share{
      [&](const AgeMaturity& law) { return law.share(age_class); },
      [&](const LogisticMaturity& law) { return law.share(weight); },
      [&](const LengthMaturity& law) { return law.share(lengths(age_class, weight, day)); }};
  return std::visit(share, *maturity);
}

double Species::spawn_per_adult(std::size_t age_class, double weight) const {
  if (!recruitment.fecundity) return weight;
  const NormalLengths<> cohort = lengths(age_class, weight, recruitment.spawning_day);
  const auto* by_length = maturity ? std::get_if<LengthMaturity>(&*maturity) : nullptr;
  double length = cohort.mean;
  if (by_length != nullptr && cohort.sd > 0) {
    length = by_length->spawner_length(cohort);
    weight = length_weight.weight(length);
  }
  return recruitment.female_share *
         std::visit([&](const auto& law) { return law.eggs(weight, length); },
                    *recruitment.fecundity);
}

}  // namespace shoal
