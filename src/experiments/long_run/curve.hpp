#pragma once

#include "experiments/experiment.hpp"
#include "experiments/long_run/long_run.hpp"

namespace shoal {

/// The keys of an experiment that draws a yield curve.
struct CurveSettings {
  NodePtr species;
  std::vector<double> catch_rates;  ///< rising from 0
  int patience = usual_patience;
};

int declare_patience(Keys& keys);
CurveSettings declare_curve(Keys& keys);

/// A lake's long run at each rate of fishing one species.
class Curve {
 public:
  struct Point {
    double catch_rate = 0;
    LongRun run;
  };

  /// `progress` is told the share of the points that each step finishes.
  Curve(Settled settled, std::size_t species, const CurveSettings& settings, const Tick& progress);

  const std::vector<Point>& points() const { return points_; }
  const Point& unfished() const { return points_.front(); }
  Settled lake_at(double catch_rate) const;

  double yield(const Point& point) const;  ///< g

  /// The greatest yield. Nothing if that is at either end of the range, or is none.
  std::optional<Point> peak() const;

  /// The least catch rate at which the species cannot grow when rare; unknown if there is none.
  double crash() const;

  /// Where the spawn is this share of the unfished spawn. Nothing if it never falls so low.
  std::optional<Point> at_depletion(double share) const;

  /// Eggs, or spawning biomass where no fecundity is given.
  double spawn(const Point& point) const;

 private:
  Point solve(double catch_rate, const LongRun& near) const;

  Settled settled_;
  std::size_t species_;
  int patience_;
  std::vector<Point> points_;
};

}  // namespace shoal
