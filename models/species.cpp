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
  if (const History::ByClass* rates = in_year(history.fishing, year))
    return {.catch_rate = 1, .vulnerable = {.by_age = *rates}};
  const Fishery* rules = &fishery;
  for (const auto& [from_year, later] : later_fisheries) {
    if (from_year <= year) rules = &later;
  }
  Fishery result = *rules;
  if (!effort_by_year.empty()) result.effort *= by_class(effort_by_year, year - 1);
  if (const double* rate = in_year(history.catch_rates, year)) {
    result.catch_rate = *rate;
    result.effort = 1;
  }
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
      [](const auto& /*food_limited*/) -> GrowthPath<> {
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

double Species::natural_mortality(std::size_t age_class, double weight, bool is_larva) const {
  return std::visit([&](const auto& law) { return law.rate(age_class, weight, is_larva); },
                    mortality);
}

}  // namespace shoal
