#pragma once

#include "models/figure.hpp"
#include "output/overview.hpp"
#include "output/story/view.hpp"

namespace shoal {

/// What to say of a run, and what to draw.
Story tell(const Overview& overview, std::string scenario);

/// A story while it is being written: what each type of experiment builds its part from.
class ReportBuilder {
 public:
  ReportBuilder(const Overview& of, Story& into);

  /// A table, in the units shown.
  View operator[](std::string_view table) const;
  /// Overview::best, likewise.
  View greatest_yield() const { return {greatest_yield_, display}; }
  std::string label(std::string_view figure) const { return display.label(figure); }
  std::string title(std::string_view figure) const { return display.title(figure); }
  bool is_sweep() const { return !overview.axes().empty(); }

  /// The columns that tell cases apart.
  std::vector<std::string> cases() const;
  /// The columns that tell lines apart: those, the regulation, then these.
  std::vector<std::string> by(const std::vector<std::string>& more = {}) const;

  /// The rows of each species; and what to put before its name in a title, where there are several.
  static std::vector<std::pair<std::string, View>> by_species(const View& rows);

  /// A figure in one row of the summary, or the reason that the results give for its absence.
  Figure<> figure(const View& row, const Column& column) const;

  /// A finding for the first screen. Those after the third go with the rest.
  void answer(std::string finding);
  void say(std::string finding);
  void list(const View& rows, const std::string& title, const std::vector<std::string>& columns,
            std::size_t most_rows = 24);

  /// Leaves out layers with no data, and the chart if it then has none.
  void plot(Chart chart);
  /// Makes the first plot whose title ends so the one that shows the answer. Returns whether there
  /// is one.
  bool lead_with(std::string_view title);
  void plot_lines(const std::string& title, const View& rows, std::string_view x,
                  std::string_view y, const std::vector<std::string>& more = {});

  const Overview& overview;
  Story& story;
  Display display;

 private:
  std::map<std::string, Table, std::less<>> converted_;
  Table greatest_yield_;
};

/// Such as "There is no MSY, since …." or "The MSY was not computed, since ….".
std::string why_missing(std::string_view name, const Missing& missing);

// stock.cpp: simulate, equilibrium and per_recruit
void tell_simulation(ReportBuilder& report);
void tell_equilibrium(ReportBuilder& report);
void tell_per_recruit(ReportBuilder& report);
/// F, Z, u and the spawning potential of a row of the ledger; empty if it is not fished.
std::string fishing_in_words(const View& row);
void plot_over_time(ReportBuilder& report);
void plot_structure(ReportBuilder& report);

// sweep.cpp
void tell_sweep(ReportBuilder& report);

// states.cpp
void report_stable_states(ReportBuilder& report, const View& states);
/// `summary` is the row of the species that is fished.
void report_tipping(ReportBuilder& report, const View& summary);
/// Stable stretches as lines, and unstable ones dashed. Empty if there is only one stable state.
std::vector<Chart::Layer> branch_layers(const ReportBuilder& report, const View& summary,
                                        const Column& figure);

// curves.cpp
void tell_yield_curve(ReportBuilder& report);
void tell_compensation(ReportBuilder& report);

// uncertainty.cpp: what `draw` adds to any of them
void tell_uncertainty(ReportBuilder& report);

// sensitivity.cpp and calibration.cpp
void tell_sensitivity(ReportBuilder& report);
void tell_calibration(ReportBuilder& report);

// budget.cpp
void tell_energy_budget(ReportBuilder& report);

// regulations.cpp and search.cpp
void tell_comparison(ReportBuilder& report);
/// `which` names the case, in a sweep.
void tell_search(ReportBuilder& report, const View& search, const std::string& which);

}  // namespace shoal
