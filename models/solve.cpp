#include "models/solve.hpp"

#include <fmt/format.h>

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace shoal {
namespace {

constexpr std::uintmax_t most_evaluations = 100;

int bits_of(double tolerance) { return static_cast<int>(std::ceil(-std::log2(tolerance))) + 1; }

}  // namespace

double find_root(const std::function<double(double)>& function, double low, double high,
                 double tolerance) {
  std::uintmax_t evaluations = most_evaluations;
  try {
    const auto [below, above] = boost::math::tools::toms748_solve(
        function, low, high, boost::math::tools::eps_tolerance<double>(bits_of(tolerance)),
        evaluations);
    return (below + above) / 2;
  } catch (const std::domain_error&) {
    throw std::runtime_error(fmt::format(
        "a numerical search failed: no solution lies between {:g} and {:g}", low, high));
  }
}

double find_peak(const std::function<double(double)>& function, double low, double high,
                 double tolerance) {
  std::uintmax_t evaluations = most_evaluations;
  const auto negated = [&](double x) { return -function(x); };
  return boost::math::tools::brent_find_minima(negated, low, high, bits_of(tolerance), evaluations)
      .first;
}

}  // namespace shoal
