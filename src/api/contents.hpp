#pragma once

#include <functional>
#include <mutex>

#include "document/node.hpp"
#include "output/chart.hpp"
#include "shoal/shoal.hpp"
#include "support/supervision.hpp"
#include "tables/table.hpp"

namespace shoal {

struct Report::Contents {
  Results results;
  NodePtr scenario;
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

/// Its resolved scenario is among the files, under `scenario_file`.
std::shared_ptr<Report::Contents> run_document(const NodePtr& document, const RunControl& control,
                                               Supervisor& supervisor,
                                               const std::string& scenario_file);

}  // namespace shoal
