#pragma once

#include "experiments/plan.hpp"
#include "runner/folder.hpp"

namespace shoal {

/// A share of a plan's jobs: every `count`-th, from the `index`-th.
struct Shard {
  std::size_t index = 1;  ///< from 1
  std::size_t count = 1;

  /// From `I/N`.
  static Shard parse(const std::string& text);

  bool owns(std::size_t job) const { return job % count == index - 1; }
  std::string journal_name() const;
};

inline constexpr std::size_t most_shards = 10'000;

/// One scenario's unfinished work: a folder within `.shoal`, named by the scenario's checksum, with
/// the scenario and its journals. Work on two scenarios can never share one.
struct Work {
  fs::path path;

  /// `resolved` is the scenario's text, as `Plan::resolved` gives it.
  static Work of(const Folder& folder, const std::string& resolved);
  static std::vector<Work> all_in(const Folder& folder);

  fs::path scenario() const { return path / "scenario.yaml"; }
  std::vector<fs::path> journals() const;

  /// How many shards it is divided into; 0 if none has been started.
  std::size_t shards() const;

  /// Refuses if this many shards would meet those of another division or scenario.
  void check_shards(const Folder& folder, std::size_t shard_count) const;

  /// Makes the folder, for this many shards or for none.
  void begin(const Folder& folder, const Plan& plan, std::size_t shard_count) const;
};

}  // namespace shoal
