/// `shoal fit maturity`.

#include <fmt/format.h>

#include <numbers>

#include "fit/fragment.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// The mature share in each of some 20 groups, since single fish are only 0 or 1.
std::vector<Observation> mature_shares(const std::vector<Observation>& fish) {
  const auto [low, high] = std::ranges::minmax(fish, {}, &Observation::x);
  std::map<double, Observation> groups;
  for (const Observation& each : fish) {
    Observation& sum = groups
                           .try_emplace(std::floor(20 * (each.x - low.x) / (high.x - low.x)),
                                        Observation{.count = 0})
                           .first->second;
    sum = {sum.x + each.count * each.x, sum.y + each.count * each.y, 0, sum.count + each.count};
  }
  std::vector<Observation> shares;
  shares.reserve(groups.size());
  for (const auto& [group, sum] : groups) shares.push_back({sum.x / sum.count, sum.y / sum.count});
  return shares;
}

}  // namespace

Fit fit_maturity(const FitOptions& options) {
  Survey survey(options,
                {"--age", "--age-unit", "--length", "--length-unit", "--catch", "--mature"});
  const bool by_age = options.length.empty() && (!options.age.empty() || !survey.has_lengths());
  const Survey::Column size = by_age ? survey.age() : survey.length();
  std::vector<Observation> fish = survey.pairs(size, survey.maturity(), survey.counts());
  for (Observation& each : fish) each.x *= by_age ? size.factor : 1;
  survey.need(fish, 2, by_age ? "age" : "length");
  const std::optional<LogisticCurve> curve = fit_logistic(fish);
  Chart chart = plot_fit(
      {"Maturity", by_age ? "Age (years)" : "Length (" + size.unit + ")", "Share that is mature"},
      mature_shares(fish), [&](double x) { return curve ? curve->at(x) : unknown; });
  if (!curve)
    return write_fragment("Maturity", survey, "", std::move(chart),
                          "a curve needs immature and mature fish that overlap, with the mature "
                          "share rising");
  std::string yaml = "maturity:\n";
  if (by_age) {
    survey.note(fmt::format("half are mature at age {:.6g}, standard error {:.6g}",
                            curve->half.value, curve->half.error));
    survey.note("the shares are for `ages: {first: 1, last: N}`, where N is the oldest fish");
    yaml += "  model: by_age\n  shares: [";
    const int oldest =
        static_cast<int>(std::min(200.0, std::ranges::max(fish, {}, &Observation::x).x));
    for (int age = 1; age <= oldest; ++age)
      yaml += fmt::format("{}{:.4g}", age > 1 ? ", " : "", curve->at(age));
    yaml += "]  # fitted\n";
  } else {
    const double sd = std::numbers::pi / std::numbers::sqrt3 / curve->slope.value;
    const std::string unit = size.factor == 1 ? "" : size.unit;
    yaml += "  model: length\n" + fitted_line("length", curve->half, unit) +
            fitted_line("sd", {sd, sd * curve->slope.error / curve->slope.value}, unit);
  }
  Fit fit = write_fragment("Maturity", survey, yaml, std::move(chart));
  lead_with(fit, fmt::format("Half the fish are mature at {0} {1} (standard error {2} {1}).",
                             significant(curve->half.value), by_age ? "years" : size.unit,
                             significant(curve->half.error, 2)));
  if (!by_age) fit.values = {{"length", scaled(curve->half, size.factor)}};
  return fit;
}

}  // namespace shoal
