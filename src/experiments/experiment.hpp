#pragma once

#include <functional>
#include <memory>
#include <span>

#include "document/keys.hpp"
#include "experiments/headline.hpp"
#include "experiments/unused_keys.hpp"
#include "models/figure.hpp"
#include "scenario/scenario.hpp"
#include "shoal/error.hpp"

namespace shoal {

/// Tells that another share of the job in hand is done. It may be called from any thread.
using OnProgress = std::function<void(double)>;

/// A scenario to run, and where its rows go.
struct Case {
  Scenario scenario;
  Recorder out;
  bool detailed = false;           ///< the tables by year, age and length are wanted
  bool one_of_many = false;        ///< costly extras are not
  const Wanted* wanted = nullptr;  ///< where only a formula will read the results
  const OnProgress* progress = nullptr;
  std::optional<Random> future;  ///< of the replicate that this run is part of, if it is

  NodePtr today;  ///< where the scenario is under a regulation, its document without that

  /// The same seed gives other random numbers in each replicate.
  Random random(std::uint64_t seed) const { return future ? (*future)[seed] : Random(seed); }

  bool wants(std::string_view table) const {
    return wanted != nullptr ? wanted->contains(table) : detailed;
  }

  /// Whether columns that cost more runs are worth them.
  bool wants_any(std::initializer_list<std::string_view> columns) const;

  void tick(double share) const {
    if (progress != nullptr) (*progress)(share);
  }

  /// Starts a species' row of the summary.
  Table& summary(const Species& species, std::string_view message = "") const;
  /// Sets a cell of that row. If the figure is missing, the table `missing` says why.
  void set(Table& row, const Column& column, const Figure<>& figure) const;
  void note_missing(std::string_view species, std::string_view figure, const Missing& why) const;
  /// Tells of something that the run showed, and that was probably not meant.
  void warn(const Species& species, std::string_view warning) const;
  void fail(std::string_view message, bool with_ledger = false) const;
};

/// A fault in a file that only the run itself reads. It stops the whole run, as bad input does.
struct DataError : InputError {
  using InputError::InputError;
};

/// Fetches the results of one part of a case.
using Parts = std::function<Results(std::size_t)>;

/// One part of a case that has several.
struct Part {
  const Case* whole;
  std::size_t index;
};

/// A question that is put to a scenario. It answers in tables, and knows nothing of files or plots.
///
/// Most run whole cases, several at a time. Those that need many runs for one case split it into
/// parts, which can be spread over threads and machines, and then combine them.
class Experiment {
 public:
  Experiment() = default;
  Experiment(const Experiment&) = delete;
  Experiment& operator=(const Experiment&) = delete;
  virtual ~Experiment() = default;

  virtual Headline headline(const Scenario& scenario) const = 0;
  /// Sentences for a paper, of what it does with the scenario.
  virtual std::vector<Description> methods(const Scenario& scenario) const = 0;
  /// Whether it can write `output.daily`.
  virtual bool writes_days() const { return false; }
  /// Whether the mean of its tables over replicates is its answer.
  virtual bool is_averaged() const { return false; }

  /// Refuses a scenario that the experiment cannot run, before any work starts.
  virtual void check(const Scenario& scenario) const = 0;

  /// Other documents that it will run, whose warnings are worth showing, under any names that the
  /// user gave them.
  virtual std::vector<Node::Entry> variants(const Scenario& /*scenario*/) const { return {}; }

  /// What it can run, but would probably answer in a way that was not meant.
  virtual std::vector<Warning> warnings(const Scenario& /*scenario*/) const { return {}; }

  /// The keys of the scenario, given or not, that its results do not depend on.
  virtual UnusedKeys unused(const Scenario& scenario) const = 0;

  /// How many consecutive cases make a job. It is fixed, so that results do not depend on how the
  /// jobs are dealt out.
  virtual std::size_t cases_per_job() const { return 1; }
  /// How many jobs are best run together on this processor, to fill the engine's lanes.
  virtual std::size_t jobs_at_once() const { return 1; }
  virtual void run(std::span<const Case> cases) const;

  /// 0 if it runs whole cases.
  virtual std::size_t parts() const { return 0; }
  virtual Results run_part(const Case& whole, std::size_t part) const;
  /// One by one, unless they can share the engine's lanes.
  virtual std::vector<Results> run_parts(std::span<const Part> parts) const;
  virtual void combine(const Case& whole, const Parts& parts) const;
};

using ExperimentPtr = std::shared_ptr<const Experiment>;

/// The key `seed`.
std::uint64_t declare_seed(Keys& keys);

Description solver_method(const Solver& solver);
/// The methods of an inner experiment, and then this sentence.
std::vector<Description> methods_around(const Experiment& inner, const Scenario& scenario,
                                        Description own);

/// Refuses the scenario's experiment block.
[[noreturn]] void refuse_experiment(const Scenario& scenario, std::string_view fault,
                                    std::string_view hint = "");

void need_species(const Scenario& scenario);

/// A warning that points at the species' block.
Warning warning_of(const Scenario& scenario, const Species& species, std::string_view fault,
                   std::string hint);

/// A document to run, which gives as much as the case `like` asks for, and in its future.
struct InnerRun {
  NodePtr document;
  const Case* like;
  NodePtr today = like->today;
  std::optional<Random> future = like->future;
};

/// Runs an experiment for another one. A document that cannot be read gives a failed summary, as
/// any other failure does.
std::vector<Results> run_inner(const Experiment& experiment, std::span<const InnerRun> runs);

/// The same, for documents that are all like one case.
std::vector<Results> run_inner(const Experiment& experiment, const std::vector<NodePtr>& documents,
                               const Case& like);

/// The same, where only formulas will read the results.
std::vector<Results> run_inner(const Experiment& experiment, const std::vector<NodePtr>& documents,
                               const Wanted& wanted, const std::optional<Random>& future,
                               const NodePtr& today = nullptr);

/// For values that another experiment tries. Where they clash, the run will say so, and no key is
/// called unused.
UnusedKeys unused_by(const Experiment& experiment, const NodePtr& document);

/// The column in which a part of a case keeps why an inner run failed.
inline constexpr std::string_view run_failure = "failure";

/// The message of the first failed row of the summary; empty if none failed.
std::string_view failure_in(const Results& results);

/// Runs it once, to refuse formulas that its results cannot answer.
void check_formulas(const Experiment& experiment, const NodePtr& document,
                    std::span<const Formula> formulas);

Wanted names_in(std::span<const Formula> formulas);

}  // namespace shoal
