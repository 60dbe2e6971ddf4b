#pragma once

/// `shoal fit LAW FILE --FLAG VALUE` as a way to write a scenario. Each flag is a key of the fit.

#include "document/node.hpp"

namespace shoal {

struct FitFlag {
  std::string key;  ///< with underscores, where the flag has hyphens
  std::string help;
  bool is_repeatable = false;
};

/// Those of all the fits, each once.
std::vector<FitFlag> fit_flags();
/// The laws that `shoal fit` takes.
std::vector<std::string> law_names();

struct FitCommand {
  NodePtr document;
  std::vector<std::string> warnings;  ///< of flags that are for other fits

  /// Each option is a key and a value. Throws InputError for a law or a key that no fit has.
  FitCommand(const std::string& law, const std::string& file,
             const std::vector<std::pair<std::string, std::string>>& options);
};

}  // namespace shoal
