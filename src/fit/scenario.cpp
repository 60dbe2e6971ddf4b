/// `shoal fit scenario`: from a survey to a file that runs.

#include <fmt/format.h>

#include "fit/fragment.hpp"
#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

class ScenarioWriter {
 public:
  explicit ScenarioWriter(FitOptions options) : options_(std::move(options)) {
    options_.flags.clear();  // each is used by one fit or another
  }

  Fit write() {
    Fit growth = fit_growth(options_);
    if (!growth.failure.empty()) return growth;
    const double linf = growth.values.at("linf").value;
    add_text(fmt::format(
        "ages: {{first: 1, last: {:g}, plus: true}}  # to the oldest fish in the survey\n",
        std::clamp(std::floor(growth.values.at("oldest").value), 2.0, 200.0)));
    add(growth);
    const Fit weight = attempt(fit_weight, options_);
    if (weight.values.empty()) {
      assume("length_weight: {log10_a: -5, b: 3}",
             "the survey gives no weights; a 100 mm fish is 10 g");
    } else {
      add(weight);
    }
    const Fit maturity = attempt(fit_maturity, by_length());
    if (maturity.values.empty()) {
      assume(fmt::format("maturity: {{model: length, length: {:.0f} mm}}", linf * 2 / 3),
             "the survey gives no maturity; this is two thirds of linf");
    } else {
      add(maturity);
    }
    const double fishing = add_mortality();
    assume("recruitment: {model: constant, number: 1000}", "results are for 1,000 recruits a year");
    add_fishery(fishing, linf);
    lead_with(whole_,
              fmt::format("{} The scenario has {} values that the survey cannot tell, which are "
                          "assumed and listed below.",
                          growth.story.findings.front(), whole_.story.findings.size()));
    whole_.story.title = "A scenario from " + excerpt(options_.file);
    whole_.story.source = fmt::format(
        "# Check each value marked ASSUMED, and each warning, before you trust the results.\n"
        "format: 1\nspecies:\n  fish:\n{}experiment:\n  type: per_recruit\n",
        species_);
    return std::move(whole_);
  }

 private:
  /// A law that the file does not allow gets no values. Unless it just lacks the data, the cause is
  /// a warning.
  Fit attempt(Fit (*fitter)(const FitOptions&), const FitOptions& options) {
    try {
      return fitter(options);
    } catch (const Survey::Lacks&) {
      return {};
    } catch (const InputError& error) {
      whole_.story.warnings.emplace_back(error.what());
      return {};
    }
  }

  FitOptions by_length() const {
    FitOptions options = options_;
    options.age.clear();
    return options;
  }

  void add_text(const std::string& text) {
    for (const std::string& line : split(text, '\n'))
      species_ += line.empty() ? "" : "    " + line + "\n";
  }

  void add(const Fit& fit, bool with_values = true) {
    species_ += "\n";
    add_text(with_values ? fit.story.source
                         : fit.story.source.substr(0, fit.story.source.find("\nmortality:")));
    Story& story = whole_.story;
    story.charts.insert(story.charts.end(), fit.story.charts.begin(), fit.story.charts.end());
    for (const std::string& warning : fit.story.warnings) {
      if (std::ranges::find(story.warnings, warning) == story.warnings.end())
        story.warnings.push_back(warning);
    }
  }

  void assume(const std::string& line, const std::string& reason) {
    add_text(fmt::format("{}  # ASSUMED: {}", line, reason));
    whole_.story.findings.push_back(fmt::format("Assumed {}: {}.", trim(line), reason));
  }

  /// Splits Z into M and the F that it returns.
  double add_mortality() {
    FitOptions options = options_;
    if (options.from_age.empty()) options.from_age = "peak";
    if (options.method.empty()) options.method = "chapman_robson";
    options.fishing_rate = options_.fishing_rate.value_or(0);
    const Fit total = attempt(fit_mortality, options);
    if (options_.fishing_rate && !total.values.empty()) {
      add(total);
      return *options_.fishing_rate;
    }
    if (!total.story.source.empty()) add(total, false);
    const double natural = fit_natural_mortality(options_).values.at("rate").value;
    const double all = total.values.empty() ? unknown : total.values.at("total").value;
    const double rate = std::fmin(natural, all);
    assume(fmt::format("mortality: {{model: constant, rate: {:.3g}}}", rate),
           rate < natural ? "all of Z, which is under the rule of thumb for M"
                          : "5.40 / oldest age (Hamel and Cope 2022); too high in a fished stock");
    whole_.story.warnings.emplace_back(
        "a survey cannot tell M from F, so their split is assumed; give --fishing-rate if it is "
        "known");
    return options_.fishing_rate.value_or(std::isnan(all) ? 0 : all - rate);
  }

  void add_fishery(double fishing, double linf) {
    add_text("fishery:");
    if (options_.fishing_rate) {
      add_text(fmt::format("  catch_rate: {:g}  # from --fishing-rate", fishing));
    } else {
      assume(fmt::format("  catch_rate: {:.3g}", fishing), "what M leaves of Z, if there is a Z");
    }
    assume(fmt::format("  vulnerable: {{length: {:.0f} mm}}", 0.4 * linf),
           "two fifths of linf, and all are kept");
  }

  FitOptions options_;
  Fit whole_;
  std::string species_;
};

}  // namespace

Fit fit_scenario(const FitOptions& options) { return ScenarioWriter(options).write(); }

}  // namespace shoal
