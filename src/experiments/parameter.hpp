#pragma once

#include "document/edit.hpp"
#include "document/keys.hpp"

namespace shoal {

/// A number in the scenario that is free between two bounds. Searches see it as a position from 0
/// to 1.
struct Parameter {
  Path path;
  double from = 0;
  double to = 0;
  bool logarithmic = false;

  double value(double position) const;
  double position(double value) const;
};

/// The same as it is written. Its bounds take their units from its path, and so from the scenario.
struct ParameterKeys {
  std::string path;
  Place place;
  NodePtr from;
  NodePtr to;
  bool logarithmic = false;

  /// Refuses a path or a bound that the document does not allow.
  Parameter in(const NodePtr& document) const;
};

/// For a block whose name is the path.
ParameterKeys declare_parameter(Keys& keys);

}  // namespace shoal
