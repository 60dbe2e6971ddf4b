#pragma once

#include "experiments/registry.hpp"
#include "scenario/sweep.hpp"

namespace shoal {

/// A checked scenario file, divided into jobs.
///
/// A job's results depend on its index alone, so jobs may be run in any order, on any thread or
/// machine, and again after a stop. The finished results are then made from them, piece by piece.
class Plan {
 public:
  /// Refuses bad input, before any work starts.
  explicit Plan(const NodePtr& document);

  /// A file with `--set` values laid over it.
  static NodePtr load(const std::string& path, const std::vector<std::string>& settings = {});

  /// Its own, then those under each `of`.
  const std::vector<const ExperimentType*>& types() const { return block_.types; }
  const Experiment& experiment() const { return *block_.experiment; }
  const Scenario& first_case() const { return first_; }
  const Sweep& sweep() const { return sweep_; }
  std::vector<Node::Entry> variants() const { return block_.experiment->variants(first_); }

  /// With their files and lines.
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// The same without them, as any run of the resolved scenario would give them.
  const std::vector<std::string>& cautions() const { return cautions_; }

  /// The keys that it gives, and that the results do not depend on.
  const UnusedKeys& unused() const { return unused_; }

  /// The files that its values came from.
  const std::set<std::string>& sources() const { return sources_; }

  /// The scenario with every default filled in, and the program's version.
  const std::string& resolved() const { return resolved_; }

  /// The release that computes the results.
  const std::string& maker() const { return maker_; }

  /// For jobs that another release has run: the results keep its text of the scenario, and say
  /// whose they are.
  void credit_to(const std::string& release, std::string resolved);

  /// The division into jobs is part of the format of stored shards, and must not change.
  std::size_t jobs() const;

  /// Runs these jobs on all threads, and hands each one's results to `take` on any of them.
  /// `progress` hears of each further share of them all.
  void run_jobs(std::span<const std::uint32_t> jobs, const OnProgress& progress,
                const std::function<void(std::size_t job, Results)>& take) const;
  std::vector<std::uint32_t> all_jobs() const;

  std::size_t pieces() const;
  Results piece(std::size_t index, const Parts& job_results) const;

  /// Everything, in memory, on all threads.
  Results run(const OnProgress& progress = {}) const;

 private:
  struct Completed {};
  Plan(const NodePtr& document, Completed tag);

  /// The experiment's own check may cost a run, so a second reading leaves it out.
  std::vector<Warning> check_cases(bool is_first_reading);
  /// Sets `failure` if the case cannot be read.
  Case make_case(std::size_t index, Results& results, const OnProgress& progress,
                 std::string& failure) const;
  /// The cases from `first` to before `end`, and where their rows go.
  struct Stretch {
    std::size_t first;
    std::size_t end;
    Results results;
  };
  void run_together(std::span<Stretch> stretches, const OnProgress& progress) const;
  std::vector<Results> run_whole_cases(std::span<const std::uint32_t> jobs,
                                       const OnProgress& progress) const;
  std::vector<Results> run_parts(std::span<const std::uint32_t> jobs,
                                 const OnProgress& progress) const;

  ExperimentBlock block_;
  Sweep sweep_;
  Scenario first_;
  std::vector<std::string> warnings_;
  std::vector<std::string> cautions_;
  UnusedKeys unused_;
  std::set<std::string> sources_;
  std::string resolved_;
  std::string maker_;
};

}  // namespace shoal
