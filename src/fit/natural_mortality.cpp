/// `shoal fit natural-mortality`: relations between M and life history, fitted across many stocks.

#include <fmt/format.h>

#include "fit/fragment.hpp"
#include "support/text.hpp"

namespace shoal {

Fit fit_natural_mortality(const FitOptions& options) {
  Survey survey(options,
                {"--age", "--age-unit", "--length", "--length-unit", "--weight", "--weight-unit",
                 "--catch", "--key", "--key-width", "--t0", "--birth-length"});
  const std::vector<Observation> fish =
      survey.aged_fish(survey.age(), std::nullopt, survey.counts());
  survey.need(fish, 1, "age");
  const bool has_plus = survey.plus_group() > 0;
  const double oldest = std::ranges::max(fish, {}, &Observation::x).x + (has_plus ? 1 : 0);
  if (has_plus)
    survey.warn("a plus group hides the oldest age, so M from that age is only an upper limit");
  if (oldest <= 0)
    return write_fragment("Natural mortality", survey, "", {}, "no fish is older than 0");
  const auto list = [&](std::string_view source, double rate) {
    survey.note(fmt::format("M = {:.4g} by {}", rate, source));
  };
  const double by_longevity = 5.40 / oldest;
  list(fmt::format("Hamel and Cope (2022), from the oldest age of {:g}", oldest), by_longevity);
  list("Then et al. (2015), from the same", 4.899 * std::pow(oldest, -0.916));
  const auto fit_too = [&](Fit (*fitter)(const FitOptions&)) {
    FitOptions own = options;
    own.flags.clear();
    Fit fit = fitter(own);
    for (const std::string& warning : fit.story.warnings) survey.warn(warning);
    return fit;
  };
  const Fit growth = survey.has_lengths() ? fit_too(fit_growth) : Fit{};
  if (!growth.values.empty()) {
    const double linf = growth.values.at("linf").value;
    const double k = growth.values.at("k").value;
    list("Hamel and Cope (2022), from k", 1.55 * k);
    list("Then et al. (2015), from k and linf",
         4.118 * std::pow(k, 0.73) * std::pow(linf / 10, -0.33));
    const Fit weight = survey.has_weights() ? fit_too(fit_weight) : Fit{};
    if (!weight.values.empty()) {
      const double grams = std::pow(10, weight.values.at("log10_a").value) *
                           std::pow(linf * 2 / 3, weight.values.at("b").value);
      list(fmt::format("Lorenzen (1996), for a fish of two thirds of linf, {:.3g} g", grams),
           3.00 * std::pow(grams, -0.288));
    }
  }
  survey.warn(
      "these are rules of thumb, often off by half. In a fished stock or a small sample the "
      "oldest fish is too young, and the estimates from it too high");
  Fit fit = write_fragment("Natural mortality", survey,
                           fmt::format("mortality:\n  model: constant\n  rate: {:<20.4g} # "
                                       "assumed: Hamel and Cope's 5.40 / oldest age\n",
                                       by_longevity),
                           {});
  lead_with(fit, fmt::format("An oldest age of {:g} suggests a natural mortality of about {} per "
                             "year. This is a rule of thumb, and not a measurement.",
                             oldest, significant(by_longevity, 2)));
  fit.values = {{"rate", {by_longevity, unknown}}};
  return fit;
}

}  // namespace shoal
