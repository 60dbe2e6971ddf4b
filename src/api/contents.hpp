#pragma once

#include <functional>
#include <mutex>

#include "document/node.hpp"
#include "output/chart.hpp"
#include "shoal/report.hpp"
#include "tables/table.hpp"

namespace shoal {

struct Report::Contents {
  Results results;
  NodePtr scenario;  ///< null for a fit
  std::vector<std::string> warnings;
  std::vector<std::string> failures;
  bool has_only_failures = false;

  /// An optimiser that reads one figure should not pay for the story, so it is told on demand.
  std::function<Story(const Results&)> tell;

  const Story& story() const {
    std::call_once(is_told_, [&] { story_ = tell(results); });
    return story_;
  }

 private:
  mutable std::once_flag is_told_;
  mutable Story story_;
};

}  // namespace shoal
