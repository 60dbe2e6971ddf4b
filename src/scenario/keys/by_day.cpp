#include "scenario/keys/by_day.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shoal {

ByDay::ByDay(const Keys& keys, Keys::Name name, const Measure& measure)
    : keys_(&keys), name_(name) {
  const Node& given = *keys.given(name);
  if (given.is_map()) {
    add_row(given, measure);
  } else if (!given.is_list()) {
    names_ = {""};
    columns_ = {{measure.take(given, keys.path(name))}};
  } else if (!given.entries.empty() && given.entries.front().value->is_scalar()) {
    if (given.index) refuse("this file is read by its days", "leave out `column`");
    names_ = {""};
    columns_ = {{}};
    for (const Node::Entry& entry : given.entries) {
      columns_[0].push_back(measure.take(*entry.value, keys.path(name)));
      days_.push_back(static_cast<int>(columns_[0].size()));
    }
  } else {
    for (const Node::Entry& row : given.entries) add_row(*row.value, measure);
    if (days_.size() != given.entries.size()) refuse("each row needs a `day`, counted from 1");
  }
  if (names_.empty()) refuse("there are no values");
}

void ByDay::add_row(const Node& row, const Measure& measure) {
  const std::string path = keys_->path(name_);
  const bool is_first = names_.empty();
  std::size_t cells = 0;
  for (const auto& [header, cell] : row.entries) {
    if (lowercase(header) == "day") {
      const int day = static_cast<int>(measures::whole.from(1).take(*cell, path + ": day"));
      if (!days_.empty() && day <= days_.back())
        cell->place.refuse(fmt::format("{}: day {} follows day {}, and the days must rise", path,
                                       day, days_.back()));
      days_.push_back(day);
      continue;
    }
    if (is_first) {
      names_.push_back(header);
      columns_.emplace_back();
    }
    const auto column = std::ranges::find(names_, header);
    if (column == names_.end())
      cell->place.refuse(fmt::format("{}: the first row has no \"{}\"", path, excerpt(header)));
    columns_[column - names_.begin()].push_back(measure.take(*cell, path));
    ++cells;
  }
  if (cells != names_.size())
    row.place.refuse(fmt::format("{}: this row lacks one of {}", path, join(names_)));
}

std::vector<double> ByDay::interpolated(std::size_t column, const RunDays& run) const {
  const std::vector<double>& values = columns_[column];
  if (!days_.empty() && (days_.front() > run.first || days_.back() < run.last()))
    refuse(fmt::format("this has days {} to {}, and the run needs {} to {}", days_.front(),
                       days_.back(), run.first, run.last()));
  std::vector<double> daily(run.count, values.front());
  std::size_t after = 1;
  for (int day = run.first; day <= run.last() && days_.size() > 1; ++day) {
    while (days_[after] < day) ++after;
    daily[day - run.first] =
        std::lerp(values[after - 1], values[after],
                  static_cast<double>(day - days_[after - 1]) / (days_[after] - days_[after - 1]));
  }
  return daily;
}

}  // namespace shoal
