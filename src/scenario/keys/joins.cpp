/// Lists from files are matched to the scenario by their ages, years and days, and never by their
/// rows.

#include <fmt/format.h>

#include <algorithm>

#include "scenario/keys/declarations.hpp"

namespace shoal {
namespace {

NodePtr part_of(const Node& list, std::ptrdiff_t from, std::ptrdiff_t to) {
  Node part = list;
  part.entries.assign(list.entries.begin() + from, list.entries.begin() + to);
  return std::make_shared<Node>(std::move(part));
}

}  // namespace

void join_by_age(Keys& keys, std::initializer_list<Keys::Name> names, const Species& species,
                 const SpareAges& spare) {
  for (const Keys::Name name : names) {
    const Node* list = keys.reading() ? keys.given(name) : nullptr;
    if (list == nullptr || !list->index || !list->index->first_age) continue;
    const int youngest = *list->index->first_age;
    const int oldest = youngest + static_cast<int>(list->entries.size()) - 1;
    const int first = species.first_age + (spare.lacks_first ? 1 : 0);
    const int last = species.last_listed_age();
    if (youngest > first + (spare.may_lack_first ? 1 : 0) || oldest < last) {
      keys.refuse(name,
                  fmt::format("the file has ages {} to {}, and the classes are {} to {}", youngest,
                              oldest, species.first_age, last),
                  "add the rows, or change `ages`");
    }
    const int from = std::max(first, youngest);
    const int to = std::min(last + (spare.may_have_next ? 1 : 0), oldest);
    if (from > youngest || to < oldest)
      keys.warn(name, fmt::format("only ages {} to {} of the file's {} to {} are used", from, to,
                                  youngest, oldest));
    keys.rewrite(name, part_of(*list, from - youngest, to - youngest + 1));
  }
}

void join_by_year(Keys& keys, Keys::Name name, std::size_t per_year) {
  const Node* list = keys.reading() ? keys.given(name) : nullptr;
  const int first_year = keys.context().first_year;
  if (list == nullptr || !list->index || !list->index->first_year || first_year == 1) return;
  const int own_year = *list->index->first_year;
  std::ptrdiff_t early = (first_year - own_year) * static_cast<std::ptrdiff_t>(per_year);
  if (list->index->first_day) early += keys.context().frame.year_start - *list->index->first_day;
  if (early < 0 || early >= std::ssize(list->entries)) {
    keys.refuse(name,
                fmt::format("the series begins in {}, and does not hold the start of {}", own_year,
                            first_year),
                "add the rows, or change first_year");
  }
  Node cut = *part_of(*list, early, std::ssize(list->entries));
  cut.index = std::make_shared<SeriesIndex>(SeriesIndex{.notes = list->index->notes});
  keys.rewrite(name, std::make_shared<Node>(std::move(cut)));
}

std::optional<int> declare_year(Keys& keys, Keys::Name name, Keys::Help help) {
  const std::optional<double> year = keys.maybe_number(name, measures::whole.from(1), help);
  if (!year) return std::nullopt;
  const int first_year = keys.context().first_year;
  if (*year < first_year)
    keys.refuse(name, fmt::format("this is before first_year, {}", first_year),
                "give the calendar year");
  return static_cast<int>(*year) - first_year + 1;
}

int pad_to_year_start(Keys& keys, Keys::Name name, int year_start) {
  const Node* list = keys.given(name);
  if (list == nullptr || !list->index || !list->index->first_day || keys.has("repeat")) return 0;
  const int late = (*list->index->first_day - year_start + 365) % 365;
  Node padded = *list;
  padded.entries.insert(padded.entries.begin(), late, list->entries.front());
  padded.index = std::make_shared<SeriesIndex>(SeriesIndex{.notes = list->index->notes});
  keys.rewrite(name, std::make_shared<Node>(std::move(padded)));
  return late;
}

void join_by_day(Keys& keys, Keys::Name name, int year_start) {
  const Node* list = keys.reading() ? keys.given(name) : nullptr;
  if (list == nullptr || !list->index || list->index->first_day.value_or(year_start) == year_start)
    return;
  const int first_day = *list->index->first_day;
  const auto size = static_cast<std::ptrdiff_t>(list->entries.size());
  const std::string mismatch = fmt::format("the series begins on {}, and the year on {}",
                                           day_name(first_day), day_name(year_start));
  if (size % 365 != 0 || (size > 365 && !keys.has("repeat")))
    keys.refuse(name, mismatch, "cut the series to match, or set year_starts");
  if (!keys.has("repeat")) keys.warn(name, mismatch + ", so its first days were moved to its end");
  Node turned = *list;
  std::rotate(turned.entries.begin(), turned.entries.begin() + (year_start - first_day + 365) % 365,
              turned.entries.end());
  keys.rewrite(name, std::make_shared<Node>(std::move(turned)));
}

}  // namespace shoal
