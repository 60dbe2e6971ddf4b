#pragma once

#include <optional>
#include <variant>

#include "models/environment/variation.hpp"
#include "models/recruitment/fecundity.hpp"

namespace shoal {

/// Recruits come whatever the spawners do.
struct ConstantRecruitment {
  static double young(double /*eggs*/) { return 0; }
};

/// Jensen (1991): a fixed share of the eggs hatch. Any compensation comes later, through food.
struct EggRecruitment {
  double egg_survival = 0;

  double young(double eggs) const { return egg_survival * eggs; }
};

/// Ricker (1954): alpha E exp(-beta E).
struct RickerRecruitment {
  double alpha = 0;  ///< young per egg when eggs are few
  double beta = 0;   ///< per egg

  double young(double eggs) const { return alpha * eggs * std::exp(-beta * eggs); }

  /// The curve through the unfished stock that gives the share `steepness` of its recruits at a
  /// fifth of its eggs: steepness = exp(0.8 beta E) / 5. It may be above 1.
  static RickerRecruitment with(double steepness, double recruits, double eggs) {
    const double crowding = 1.25 * std::log(5 * steepness);
    return {std::exp(crowding) * recruits / eggs, crowding / eggs};
  }
};

/// Beverton and Holt (1957): alpha E / (1 + beta E).
struct BevertonHoltRecruitment {
  double alpha = 0;  ///< young per egg when eggs are few
  double beta = 0;   ///< per egg

  double young(double eggs) const { return alpha * eggs / (1 + beta * eggs); }

  /// The curve through the unfished stock that keeps the share `steepness` of its recruits at a
  /// fifth of its eggs (Mace and Doonan 1988).
  static BevertonHoltRecruitment with(double steepness, double recruits, double eggs) {
    const double compensation = 4 * steepness / (1 - steepness);
    return {compensation * recruits / eggs, (compensation - 1) / eggs};
  }
};

/// A curve as stock assessments give it.
struct Steepness {
  double share = 0;  ///< of the unfished recruits, at a fifth of the unfished eggs
  double unfished_recruits = 0;
  double unfished_eggs = unknown;  ///< until they are worked out
};

/// How eggs become fish of the first class, and when.
struct Recruitment {
  std::variant<ConstantRecruitment, EggRecruitment, RickerRecruitment, BevertonHoltRecruitment> law;
  std::optional<Steepness> steepness;  ///< if the curve was given so
  std::optional<Fecundity> fecundity;
  double female_share = 0.5;
  double survival = 1;           ///< from the law's young to the first class
  std::optional<double> number;  ///< holds the recruits at this, whatever the young
  double spawning_day = 0;
  double entry_day = 0;  ///< the hatching day, where eggs hatch into class 0
  double larval_days = 0;
  double entry_weight = 0;  ///< g; under prescribed growth, the least that a fish weighs
  Variation variation;

  bool hatches() const { return std::holds_alternative<EggRecruitment>(law); }
  /// Whether the first class is still empty at the census on day 0.
  bool enters_later() const { return hatches() || entry_day > 0; }
  bool renews_itself() const { return !number; }

  double young(double eggs) const {
    return std::visit([&](const auto& each) { return each.young(eggs); }, law);
  }

  double recruits(double young) const { return number.value_or(survival * young); }
  double recruits_from(double eggs) const { return recruits(young(eggs)); }

  /// Sets the curve from its steepness, once the unfished stock's eggs are known.
  void anchor(double unfished_eggs) {
    steepness->unfished_eggs = unfished_eggs;
    const double young = steepness->unfished_recruits / survival;
    if (std::holds_alternative<RickerRecruitment>(law)) {
      law = RickerRecruitment::with(steepness->share, young, unfished_eggs);
    } else {
      law = BevertonHoltRecruitment::with(steepness->share, young, unfished_eggs);
    }
  }
};

}  // namespace shoal
