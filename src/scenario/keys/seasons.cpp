#include <fmt/format.h>

#include <numeric>

#include "data/dates.hpp"
#include "scenario/keys/declarations.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using namespace measures;

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// Puts seasons that are given round the year in order from day 0, parting the one that spans it.
Seasons from_day_0(std::vector<double> starts, std::vector<std::vector<double>> shares) {
  const auto first = std::ranges::min_element(starts) - starts.begin();
  std::rotate(starts.begin(), starts.begin() + first, starts.end());
  const double early = starts.front() / (starts.front() + days_per_year - starts.back());
  for (std::vector<double>& row : shares) {
    const double total = sum(row);
    for (double& part : row) part = total > 0 ? part / total : 1 / static_cast<double>(row.size());
    std::rotate(row.begin(), row.begin() + first, row.end());
    if (early == 0) continue;
    row.insert(row.begin(), row.back() * early);
    row.back() *= 1 - early;
  }
  if (early > 0) starts.insert(starts.begin(), 0);
  return {std::move(starts), std::move(shares)};
}

Seasons declare_shares(Keys& keys, Keys::Name name, Keys::Help help, std::vector<double> starts) {
  const NodePtr node = keys.free(name, help);
  if (!node) return {};
  const auto share_in = [&](const Node& item) { return share.take(item, keys.path(name)); };
  std::vector<double> shares;
  if (node->is_map() || (starts.empty() && node->entries.size() == 12)) {
    starts.clear();
    for (int month = 0; month < 12; ++month)
      starts.push_back((month_start(month) - keys.context().frame.year_start + 365) % 365);
  }
  if (node->is_map()) {
    shares.assign(12, -1);
    for (const auto& [key, value] : node->entries) {
      const std::optional<int> month = parse_month(key);
      if (!month)
        value->key_place().refuse(
            fmt::format("unknown month \"{}\" in {}", excerpt(key), keys.path(name)),
            suggest(key, month_names()));
      if (shares[*month] >= 0)
        value->key_place().refuse(
            fmt::format("{} is given twice in {}", month_names()[*month], keys.path(name)));
      shares[*month] = share_in(*value);
    }
    std::ranges::replace(shares, -1, 0);
  } else {
    for (const Node::Entry& item : node->entries) shares.push_back(share_in(*item.value));
    if (shares.size() != starts.size() || shares.empty()) {
      keys.refuse(
          name, fmt::format("there are {} shares for {} seasons", shares.size(), starts.size()),
          "give one for each of `starts` or `weeks`, or name the months: {May: 40%, Jun: 60%}");
    }
  }
  if (std::abs(sum(shares) - 1) > 1e-6)
    keys.refuse(name, fmt::format("the shares sum to {:.7g}", sum(shares)),
                "they must sum to 1, or 100%");
  return from_day_0(std::move(starts), {shares});
}

}  // namespace

void declare_seasons(Keys& keys, Draft& draft) {
  std::vector<double>& starts = draft.season_starts;
  starts = keys.numbers("starts", day, "The first day of each season, in order round the year.");
  const std::vector<double> weeks = keys.numbers(
      "weeks", number.above(0), "The length of each season from day 0, in a year of 52 weeks.");
  keys.at_most_one({"starts", "weeks"});
  if (!starts.empty()) {
    std::vector<double> turned = starts;
    std::rotate(turned.begin(), std::ranges::min_element(turned), turned.end());
    if (std::ranges::adjacent_find(turned, std::greater_equal()) != turned.end())
      keys.refuse("starts", "the seasons are out of order");
  }
  if (!weeks.empty() && std::abs(sum(weeks) - 52) > 1e-9)
    keys.refuse("weeks", fmt::format("the weeks sum to {:g}", sum(weeks)), "they must sum to 52");
  double passed = 0;
  for (const double season : weeks)
    starts.push_back(days_per_year * std::exchange(passed, passed + season) / 52);

  Species& species = draft.species;
  species.growth_seasons = declare_shares(keys, "growth",
                                          "Shares that sum to 1: a list with one for each season, "
                                          "or a map such as {May: 40%, Jun: 60%}.",
                                          starts);
  species.mortality_seasons = declare_shares(
      keys, "mortality", "Likewise, of the instantaneous rate of natural death.", starts);
  species.fishing_seasons = declare_shares(keys, "fishing", "Likewise, of the catch rate.", starts);
}

std::vector<double> declare_seasonal(Keys& keys, Keys::Name name, const Measure& measure,
                                     Keys::Help help, const Draft& draft, Seasons& seasons) {
  join_by_age(keys, {name}, draft.species);
  std::vector<std::vector<double>> rows = keys.rows(name, measure, help);
  check_by_class(keys, name, rows.size(), draft.species);
  std::vector<double> totals(rows.size());
  std::ranges::transform(rows, totals.begin(), sum);
  if (std::ranges::all_of(rows, [](const auto& row) { return row.size() == 1; })) return totals;

  for (const std::vector<double>& row : rows) {
    if (row.size() == draft.season_starts.size() && std::ranges::min(row) >= 0) continue;
    keys.refuse(name,
                fmt::format("each row needs a value, not below 0, for each of the {} seasons",
                            draft.season_starts.size()),
                "the species' `seasons` block names them");
  }
  if (!seasons.even())
    keys.refuse(name, "these rows share the year among seasons, and so does the `seasons` block",
                "keep one");
  seasons = from_day_0(draft.season_starts, std::move(rows));
  return totals;
}

}  // namespace shoal
