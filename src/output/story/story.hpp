#pragma once

#include "output/overview.hpp"
#include "output/story/view.hpp"

namespace shoal {

/// What to say of a run, and what to draw.
Story tell(const Overview& overview, std::string scenario);

/// A story while it is being written: what each type's teller has to hand.
class Teller {
 public:
  Teller(const Overview& of, Story& into) : overview(of), story(into) {}

  View operator[](std::string_view table) const { return overview[table]; }
  bool is_sweep() const { return !overview.axes().empty(); }

  /// The columns that tell cases apart.
  std::vector<std::string> cases() const;
  /// The columns that tell lines apart: those, the regulation, then these.
  std::vector<std::string> by(const std::vector<std::string>& more = {}) const;

  /// The rows of each species; and what to put before its name in a title, where there are several.
  static std::vector<std::pair<std::string, View>> by_species(const View& rows);

  void say(std::string finding) { story.findings.push_back(std::move(finding)); }
  void list(const View& rows, const std::string& title, const std::vector<std::string>& columns,
            std::size_t most_rows = 24);

  /// Leaves out layers with no data, and the chart if it then has none.
  void plot(Chart chart);
  void plot_lines(const std::string& title, const View& rows, std::string_view x,
                  std::string_view y, const std::vector<std::string>& more = {});

  const Overview& overview;
  Story& story;
};

// stock.cpp: simulate, equilibrium and per_recruit
void tell_simulation(Teller& teller);
void tell_equilibrium(Teller& teller);
void tell_per_recruit(Teller& teller);
void plot_over_time(Teller& teller);
void plot_structure(Teller& teller);

// sweep.cpp
void tell_sweep(Teller& teller);

// curves.cpp
void tell_yield_curve(Teller& teller);
void tell_compensation(Teller& teller);

// parameters.cpp
void tell_sensitivity(Teller& teller);
void tell_calibration(Teller& teller);

// regulations.cpp
void tell_comparison(Teller& teller);

}  // namespace shoal
