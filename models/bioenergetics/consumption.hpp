#pragma once

#include "models/environment/temperature.hpp"

namespace shoal {

/// The greatest ration is CA W^CB f(T), in g a day for each g of fish. The four forms of f and the
/// names are those of Fish Bioenergetics 4.0 (Deslauriers et al. 2017).
struct Consumption {
  int form = 0;  ///< CEQ
  double ca = 0;
  double cb = 0;
  double cq = 0;
  double cto = 0;
  double ctm = 0;
  double ctl = 0;
  double ck1 = 0;
  double ck4 = 0;

  bool operator==(const Consumption&) const = default;

  double temperature_factor(double degrees) const {
    if (form == 1) return std::exp(cq * degrees);
    if (form == 2) return DomeResponse{cq, cto, ctm}.factor(degrees);
    if (form == 3)
      return logistic(ck1, (degrees - cq) / (cto - cq)) *
             logistic(ck4, (ctl - degrees) / (ctl - ctm));
    return std::exp(degrees * (cq + degrees * (ck1 + degrees * ck4)));
  }

 private:
  /// One limb of Thornton and Lessem's curve: it rises from `start` at 0 to 98% at 1.
  static double logistic(double start, double position) {
    const double odds = start / (1 - start);
    return 1 / (1 + std::pow(odds / 49, position) / odds);
  }
};

}  // namespace shoal
