#include "scenario/keys/budget_days.hpp"

#include <fmt/format.h>

#include "scenario/keys/physiology.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

/// Shares that were rounded to two places may miss 1 by this much.
constexpr double rounding_of_shares = 0.021;
/// Days. No fish spawns a share of its body daily for longer.
constexpr int longest_spawning = 45;

/// A property of each prey of the diet, by day. They are matched by name; failing that, by
/// position.
std::vector<std::vector<double>> by_prey(const Keys& keys, Keys::Name name, const Measure& measure,
                                         const std::vector<std::string>& prey, const RunDays& run) {
  const ByDay table(keys, name, measure);
  const std::vector<std::string>& names = table.names();
  const auto place = [&](const std::string& each) -> std::size_t {
    return std::ranges::find(names, lowercase(each), lowercase) - names.begin();
  };
  const auto named = std::ranges::count_if(
      prey, [&](const std::string& each) { return place(each) < names.size(); });
  const bool is_named = named == std::ssize(prey);
  const bool is_shared = names.size() == 1 && named == 0 && (names[0].empty() || prey.size() == 1);
  if (!is_named && !is_shared) {
    const std::string mismatch =
        fmt::format("this has {}, and the diet has {}", join(names), join(prey));
    if (names.size() != prey.size() || named > 0) table.refuse(mismatch);
    keys.warn(name, mismatch + ", so they are matched by position");
  }
  std::vector<std::vector<double>> values;
  for (std::size_t each = 0; each < prey.size(); ++each)
    values.push_back(
        table.interpolated(is_shared ? 0 : (is_named ? place(prey[each]) : each), run));
  return values;
}

void check_shares(const Keys& keys, const ByDay& diet) {
  for (std::size_t row = 0; row < diet.listed(0).size(); ++row) {
    double total = 0;
    for (std::size_t prey = 0; prey < diet.names().size(); ++prey) total += diet.listed(prey)[row];
    const std::string fault =
        fmt::format("the shares{} add up to {:.4g}, not 1",
                    diet.days().empty() ? "" : fmt::format(" of day {}", diet.days()[row]), total);
    if (std::abs(total - 1) > rounding_of_shares) diet.refuse(fault);
    if (std::abs(total - 1) > 1e-6) keys.warn("diet", fault + ", and are scaled to it");
  }
}

const ByDay& one_column(const ByDay& table) {
  if (table.names().size() > 1)
    table.refuse("this needs one column beside `day`, and has " + join(table.names()));
  return table;
}

}  // namespace

void take_diet(const Keys& keys, const RunDays& run, BudgetCase& budget) {
  std::vector<std::string> names{"food"};
  budget.diet = {{names[0], std::vector<double>(run.count, 1)}};
  if (keys.has("diet")) {
    const ByDay diet(keys, "diet", measures::number.from(0));
    check_shares(keys, diet);
    names = diet.names();
    budget.diet.clear();
    for (std::size_t each = 0; each < names.size(); ++each)
      budget.diet.push_back({names[each], diet.interpolated(each, run)});
  } else if (ByDay(keys, "prey_energy", energy_per_gram).names().size() > 1) {
    keys.refuse("prey_energy", "there are several prey, and no `diet` to give their shares");
  }
  std::vector<std::vector<double>> energy =
      by_prey(keys, "prey_energy", energy_per_gram, names, run);
  std::vector<std::vector<double>> indigestible(names.size(), std::vector<double>(run.count));
  const bool is_counted = budget.physiology.egestion.form == 3;
  if (keys.has("indigestible"))
    indigestible = by_prey(keys, "indigestible", measures::share, names, run);
  if (is_counted && !keys.has("indigestible"))
    keys.warn("prey_energy",
              "the physiology's egestion depends on the prey's `indigestible` share, which is "
              "taken as 0");
  for (std::size_t day = 0; day < budget.budget.days.size(); ++day) {
    double total = 0;
    for (const BudgetCase::Prey& prey : budget.diet) total += prey.shares[day];
    for (std::size_t each = 0; each < names.size(); ++each) {
      const double share = budget.diet[each].shares[day] /= total;
      budget.budget.days[day].prey_energy += share * energy[each][day];
      budget.budget.days[day].indigestible += share * indigestible[each][day];
    }
  }
  for (std::size_t each = 0; each < names.size(); ++each)
    budget.diet[each].energy = std::move(energy[each]);
}

void take_energy_density(const Keys& keys, const RunDays& run, BudgetCase& budget) {
  if (!keys.has("energy_density") || budget.physiology.energy_density) {
    budget.budget.density_law = energy_density_for(keys, budget.physiology, std::nullopt);
    return;
  }
  const ByDay table(keys, "energy_density", energy_per_gram);
  const bool has_next = one_column(table).days().empty() || table.days().back() > run.last();
  std::vector<double>& densities = budget.budget.densities;
  densities = table.interpolated(0, {run.first, run.count + (has_next ? 1 : 0)});
  if (has_next) return;
  // The morning after the last is on the line through the last two.
  const std::vector<double> end = table.interpolated(
      0, {std::max(table.days().front(), run.last() - 1), table.days().size() > 1 ? 2 : 1});
  densities.push_back(2 * end.back() - end.front());
}

void take_spawning(const Keys& keys, const RunDays& run, EnergyBudget& budget) {
  if (!keys.has("spawning")) return;
  const ByDay table(keys, "spawning", measures::share.below(1));
  const std::vector<int>& days = one_column(table).days();
  if (days.empty()) table.refuse("this needs its day", "such as {day: 110, share: 12%}");
  int spawning_days = 0;
  for (int day = run.first; day <= run.last(); ++day) {
    const auto after = std::ranges::upper_bound(days, day);
    if (after == days.begin() || (days.size() == 1 && day != days.front())) continue;
    const double share = budget.days[day - run.first].spawning.share =
        table.listed(0)[after - days.begin() - 1];
    spawning_days += share > 0 ? 1 : 0;
  }
  if (spawning_days > longest_spawning)
    keys.warn("spawning",
              fmt::format("the fish spawns on {} days, since each row holds until the next",
                          spawning_days),
              "end a spell with a row of 0");
  if (spawning_days == 0 && std::ranges::max(table.listed(0)) > 0)
    keys.warn("spawning", "none of it falls within the run");
}

void take_deaths(const Keys& keys, const RunDays& run, EnergyBudget& budget) {
  if (!keys.has("deaths")) return;
  const ByDay table(keys, "deaths", measures::share.below(1));
  const std::vector<int>& days = table.days();
  const auto is_repeat = [&](std::size_t row) {
    bool is_same = true;
    for (std::size_t cause = 0; cause < table.names().size(); ++cause)
      is_same &= table.listed(cause)[row] == table.listed(cause)[row - 1];
    return is_same;
  };
  // Each spell runs from one of these days up to the next.
  std::vector<int> starts = days.empty() ? std::vector{run.first} : days;
  if (days.size() > 1 && is_repeat(days.size() - 1)) {
    ++starts.back();
  } else {
    starts.push_back(std::max(starts.back(), run.last()) + 1);
  }
  if (starts.front() > run.first || starts.back() <= run.last())
    table.refuse(fmt::format("this has days {} to {}, and the run needs {} to {}", starts.front(),
                             starts.back() - 1, run.first, run.last()));
  for (std::size_t cause = 0; cause < table.names().size(); ++cause) {
    const std::vector<double>& shares = table.listed(cause);
    for (std::size_t spell = 0; spell + 1 < starts.size(); ++spell) {
      if (spell > 0 && shares[spell] > 0 && shares[spell] == shares[spell - 1])
        keys.warn("deaths",
                  fmt::format("two spells in a row each take {:g} of the fish, where FB4 would "
                              "join them into one",
                              shares[spell]),
                  "list only the day on which a spell begins");
      for (int day = std::max(starts[spell], run.first);
           day < std::min(starts[spell + 1], run.last() + 1); ++day)
        budget.days[day - run.first].death_rate +=
            instantaneous(shares[spell]) / (starts[spell + 1] - starts[spell]);
    }
  }
}

}  // namespace shoal
