#include "models/yield/beverton_holt.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace shoal {

double fish_years(double death_rate, double years) {
  return death_rate == 0 ? years : -std::expm1(-death_rate * years) / death_rate;
}

double gram_years(const Stretch& stretch) {
  const GrowthPath<>& path = stretch.path;
  const double z = stretch.death_rate;
  const double k = path.rate * stretch.growth_pace;
  if (stretch.growth_pace == 0 || (k == 0 && path.drift == 0)) {
    return stretch.weight_after(0) * fish_years(z, stretch.years);
  }
  if (path.drift == 0) {
    const double gap = path.gap * std::exp(-path.rate * stretch.growth_done);
    if (path.exponent == 1)
      return path.level * fish_years(z, stretch.years) - gap * fish_years(z + k, stretch.years);

    const double x0 = std::min(gap / path.level, 1.0);
    const double x1 = x0 * std::exp(-k * stretch.years);
    const double a = z / k;
    // Past these bounds the two terms cancel, or their factor overflows.
    if (a > 1e-3 && a < 300 && x1 > 0 && -a * std::log(x0) < 300 && k * stretch.years > 1e-4) {
      namespace policies = boost::math::policies;
      const auto beta = [&](double x) {
        return boost::math::beta(a, path.exponent + 1, x,
                                 policies::policy<policies::promote_double<false>>());
      };
      const double whole = beta(x0);
      const double part = whole - beta(x1);
      if (part > 1e-5 * whole)
        return std::pow(path.level, path.exponent) * std::pow(x0, -a) * part / k;
    }
  }
  return by_quadrature(stretch, [](double weight) { return weight; });
}

double by_quadrature(const Stretch& stretch, const std::function<double(double)>& of_weight) {
  const auto integrand = [&](double elapsed) {
    return std::exp(-stretch.death_rate * elapsed) * of_weight(stretch.weight_after(elapsed));
  };
  // Thirty points are exact to rounding while the integrand changes by less than e^10.
  const double panel =
      10 / (stretch.death_rate + 4 * std::abs(stretch.path.rate * stretch.growth_pace) + 1);
  const double end = std::min(stretch.years, 700 / (stretch.death_rate + tiny));
  const int panels = static_cast<int>(std::clamp(std::ceil(end / panel), 1.0, 1000.0));
  double total = 0;
  for (int each = 0; each < panels; ++each) {
    total += boost::math::quadrature::gauss<double, 30>::integrate(integrand, end * each / panels,
                                                                   end * (each + 1) / panels);
  }
  return total;
}

}  // namespace shoal
