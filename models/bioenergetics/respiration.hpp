#pragma once

#include "models/environment/temperature.hpp"

namespace shoal {

/// The cost of living is oxycal RA W^RB f(T) A, in J a day for each g of fish, with the forms and
/// names of Fish Bioenergetics 4.0 (Deslauriers et al. 2017).
///
/// Form 1: f = exp(RQ T), and activity A = exp(RTO v) at a swimming speed v = speed(T) W^RK4.
/// Form 2: f is the dome of RQ, RTO and RTM, and A = ACT.
struct Respiration {
  int form = 0;  ///< REQ
  double ra = 0;
  double rb = 0;
  double rq = 0;
  double rto = 0;
  double rtm = 0;
  double rtl = 0;
  double rk1 = 0;
  double rk4 = 0;
  double rk5 = 0;
  double act = 0;
  double bact = 0;
  double oxycal = 13'560;  ///< J for each g of oxygen
  /// The published dome falls past RTO, which makes deadly heat cheap to live in. Unless this is
  /// set, the cost stays at its peak.
  bool falls_above_optimum = false;

  bool operator==(const Respiration&) const = default;

  /// J a day for a fish of 1 g, with all of A that does not depend on weight.
  double at_one_gram(double degrees) const {
    if (form == 1) return oxycal * ra * std::exp(rq * degrees);
    const DomeResponse dome{rq, rto, rtm};
    if (!falls_above_optimum) return oxycal * ra * act * dome.factor(std::min(degrees, rto));
    return oxycal * ra * act * (degrees < rtm ? dome.factor(degrees) : 1e-6);
  }

  /// ln A for a fish of 1 g, where it swims.
  double swimming(double degrees) const {
    if (form != 1) return 0;
    const bool is_warm = degrees > rtl || std::isnan(act);
    return rto * (is_warm ? rk1 * std::exp(rk5 * degrees) : act * std::exp(bact * degrees));
  }
};

}  // namespace shoal
