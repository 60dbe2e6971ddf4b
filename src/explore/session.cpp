#include "explore/session.hpp"

#include <fmt/format.h>

#include "document/load.hpp"
#include "runner/report.hpp"
#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

// The most work that one request may ask for.
constexpr std::chrono::minutes longest_run{5};
constexpr std::size_t most_live_cases = 100'000;
constexpr std::size_t most_live_jobs = 20'000;
constexpr std::size_t most_class_years = 200'000;
constexpr std::size_t most_cells = 30'000'000;

[[noreturn]] void refuse_as_too_much(const std::string& what) {
  throw InputError(what + ", which is more than this page takes on. Use `shoal run`.");
}

void check_work(const Plan& plan) {
  if (plan.sweep().size() > most_live_cases)
    refuse_as_too_much(fmt::format("This makes over {} cases", most_live_cases));
  if (plan.jobs() > most_live_jobs)
    refuse_as_too_much(fmt::format("This makes over {} jobs", most_live_jobs));
  const auto check = [](const Scenario& scenario) {
    std::size_t classes = 0;
    for (const Species& species : scenario.lake.species) classes += species.classes();
    if (classes * scenario.years * (scenario.daily ? 365 : 1) > most_class_years)
      refuse_as_too_much(fmt::format("This makes over {} rows by age", most_class_years));
  };
  check(plan.first_case());
  for (const std::size_t index : plan.sweep().samples())
    check(read_scenario(plan.sweep().document(index)));
}

std::string as_argument(const Session::Setting& setting) {
  return fmt::format("{}={}", setting.path, setting.value);
}

/// Beside its control, a message has no need to quote the setting.
Session::Reply refusal_of(std::string message, const std::vector<Session::Setting>& settings) {
  for (const Session::Setting& setting : settings) {
    const std::string place = fmt::format("--set {}: ", excerpt(as_argument(setting)));
    if (message.starts_with(place)) return {nullptr, message.substr(place.size()), setting.path};
  }
  return {nullptr, std::move(message), settings.empty() ? "" : settings.back().path};
}

}  // namespace

std::shared_ptr<Supervisor> Session::take_over() {
  auto supervisor = std::make_shared<Supervisor>();
  supervisor->deadline = std::chrono::steady_clock::now() + longest_run;
  supervisor->allows_files = false;
  const std::scoped_lock lock(newest_lock_);
  if (newest_) newest_->says_stop = true;
  return newest_ = supervisor;
}

void Session::stop() { take_over(); }

Session::Reply Session::run(const std::vector<Setting>& settings) {
  const std::shared_ptr<Supervisor> supervisor = take_over();
  const std::scoped_lock lock(running_lock_);
  if (last_story_ && settings == last_settings_) return {last_story_};
  const Supervised scope(supervisor.get());
  progress_ = 0;
  std::vector<Setting> applied;
  try {
    stop_if_told();
    NodePtr document = document_;
    for (const Setting& setting : settings)
      document = apply_setting(document, as_argument(applied.emplace_back(setting)), full_schema());
    last_story_ = std::make_shared<const Story>(run_document(document));
    last_settings_ = settings;
    return {last_story_};
  } catch (const Stopped&) {
    if (supervisor->says_stop) return {};
    return refusal_of(
        fmt::format("This was stopped after {} minutes. Use `shoal run`.", longest_run.count()),
        applied);
  } catch (const std::exception& error) {
    return refusal_of(error.what(), applied);
  }
}

Story Session::run_document(const NodePtr& document) {
  const Plan plan(document);
  check_work(plan);
  std::vector<Results> done(plan.jobs());
  std::atomic<std::size_t> cells = 0;
  plan.run_jobs(
      plan.all_jobs(), [&](double share) { progress_ += share; },
      [&](std::size_t job, Results results) {
        for (const Table& table : results.tables) cells += table.rows() * table.width();
        if (cells > most_cells)
          refuse_as_too_much(fmt::format("This makes over {} figures", most_cells));
        done[job] = std::move(results);
      });
  Overview overview = empty_overview(plan);
  for (std::size_t index = 0; index < plan.pieces(); ++index) {
    stop_if_told();
    overview.add(plan.piece(index, [&](std::size_t job) { return done[job]; }));
  }
  return story_of(plan, overview);
}

}  // namespace shoal
