#pragma once

#include "experiments/plan.hpp"

namespace shoal {

/// A key that the live page can set.
struct Control {
  std::string path;
  std::string label;
  std::string help;
  std::string value;                 ///< as the scenario has it; empty if it has none
  std::string unit;                  ///< of a number that is typed without one
  std::vector<std::string> options;  ///< if it is one of a few words
  double slider_from = 0;  ///< the slider's range, in that unit; there is none if it is empty
  double slider_to = 0;
  double slider_step = 0;
  bool is_featured = false;  ///< it is on the page before any search
};

/// Every key that the scenario has or could have, from the declarations.
std::vector<Control> controls_of(const Plan& plan);

}  // namespace shoal
