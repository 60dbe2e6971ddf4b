#pragma once

#include <memory>
#include <mutex>

#include "document/node.hpp"
#include "output/chart.hpp"
#include "support/supervision.hpp"

namespace shoal {

/// One scenario, run over and over with other values. Any thread may call it. One run goes at a
/// time, and a newer one stops an older.
class Session {
 public:
  /// As `--set` takes it.
  struct Setting {
    std::string path;
    std::string value;

    bool operator==(const Setting&) const = default;
  };

  /// With neither a story nor a refusal, the run was stopped.
  struct Reply {
    std::shared_ptr<const Story> story;
    std::string refusal;
    std::string path_at_fault;  ///< the setting that the refusal names; or else the last
  };

  explicit Session(NodePtr document) : document_(std::move(document)) {}

  Reply run(const std::vector<Setting>& settings);
  void stop();
  /// The share of the run under way that is done.
  double progress() const { return progress_; }

 private:
  /// Stops the run under way, and takes its place.
  std::shared_ptr<Supervisor> take_over();
  Story run_document(const NodePtr& document);

  NodePtr document_;
  std::atomic<double> progress_ = 0;

  std::mutex newest_lock_;
  std::shared_ptr<Supervisor> newest_;

  std::mutex running_lock_;
  /// The last run that finished, so that saving it does not run it again.
  std::vector<Setting> last_settings_;
  std::shared_ptr<const Story> last_story_;
};

}  // namespace shoal
