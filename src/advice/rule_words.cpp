#include "advice/rule_words.hpp"

#include <fmt/format.h>

#include "data/dates.hpp"
#include "document/load.hpp"
#include "document/measure.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

constexpr std::string_view forms =
    "write parts such as: min 10 in, max 14 in, protect 12-15 in, keep 15-20 in, no size limit, "
    "catch and release, bag 10, no bag, closed Apr-May, stock 20/acre at 0.50; or none";

class RuleReader {
 public:
  explicit RuleReader(Place place) : place_(std::move(place)) {}

  void read(const std::string& part) {
    part_ = part;
    if (is_one_of({"none", "no limit", "no limits"})) {
      keep_lengths({range("0", "")});
      set("bag_limit", std::make_shared<Node>());
    } else if (is_one_of({"no size limit", "no minimum", "no min"})) {
      keep_lengths({range("0", "")});
    } else if (is_one_of({"catch and release", "catch-and-release", "release"})) {
      keep_lengths({});
    } else if (is_one_of({"no bag", "no bag limit"})) {
      set("bag_limit", std::make_shared<Node>());
    } else if (is_one_of({"no stocking"})) {
      set("stocking", make_list({}, place_));
    } else if (const auto limit = after({"minimum", "min"})) {
      bound("from", length(*limit));
    } else if (const auto greatest = after({"maximum", "max"})) {
      bound("to", length(*greatest));
    } else if (const auto slot = after({"protected slot", "protect"})) {
      const auto [from, to] = lengths(*slot);
      keep_lengths({range("", from), range(to, "")});
    } else if (const auto legal = after({"harvest slot", "keep"})) {
      const auto [from, to] = lengths(*legal);
      keep_lengths({range(from, to)});
    } else if (after({"slot"})) {
      refuse("a slot may be protected or harvested, so write `protect` or `keep`");
    } else if (const auto bag = after({"bag limit", "bag of", "bag"})) {
      set("bag_limit", make_scalar(*bag, place_));
    } else if (const auto season = after({"closed"})) {
      close(*season);
    } else if (const auto fish = after({"stock"})) {
      stock(*fish);
    } else {
      refuse("this is not a rule that is known");
    }
  }

  NodePtr rules() const { return std::make_shared<Node>(rules_); }

 private:
  [[noreturn]] void refuse(std::string_view fault) const {
    place_.refuse(fmt::format("\"{}\": {}", excerpt(part_), fault), forms);
  }

  bool is_one_of(std::initializer_list<std::string_view> phrases) const {
    return std::ranges::count(phrases, lowercase(part_)) > 0;
  }

  /// What follows the first of these that the part starts with.
  std::optional<std::string> after(std::initializer_list<std::string_view> starts) const {
    for (const std::string_view start : starts) {
      if (lowercase(part_).starts_with(start) && part_.size() > start.size() &&
          !is_letter(part_[start.size()]))
        return std::string(trim(part_.substr(start.size())));
    }
    return std::nullopt;
  }

  std::pair<std::string, std::string> two_ends(const std::string& text) const {
    const std::vector<std::string> ends =
        split(replace_all(replace_all(text, "–", "-"), " to ", "-"), '-');
    if (ends.size() != 2) refuse("this needs a range");
    return {std::string(trim(ends[0])), std::string(trim(ends[1]))};
  }

  std::string length(const std::string& text) const {
    const NodePtr node = make_scalar(text, place_);
    if (!measures::length.read(*node) || !node->quantity->unit)
      refuse("this needs a length with its unit");
    return text;
  }

  /// The unit of the second serves the first too.
  std::pair<std::string, std::string> lengths(const std::string& text) const {
    auto [from, to] = two_ends(text);
    std::string_view unit = to;
    take_number(unit);
    if (!from.empty() && is_digit(from.back())) from += unit;
    if (measures::length.read(*make_scalar(length(from))) >=
        measures::length.read(*make_scalar(length(to))))
      refuse("the shorter length comes first");
    return {from, to};
  }

  NodePtr range(const std::string& from, const std::string& to) const {
    Node ends = *make_map({}, place_);
    if (!from.empty()) ends.set("from", make_scalar(from, place_));
    if (!to.empty()) ends.set("to", make_scalar(to, place_));
    return std::make_shared<Node>(std::move(ends));
  }

  void set(std::string_view key, NodePtr value) {
    if (rules_[key]) refuse("another part of the rule has said otherwise");
    rules_.set(key, std::move(value));
  }

  void keep_lengths(const std::vector<NodePtr>& ranges) { set("keep", make_list(ranges, place_)); }

  /// A minimum goes with a maximum, and with a protected slot above it.
  void bound(std::string_view end, const std::string& limit) {
    Node keep = rules_["keep"] ? *rules_["keep"] : *make_list({make_map({}, place_)}, place_);
    if (keep.entries.empty()) refuse("another part of the rule has said otherwise");
    NodePtr& outermost = (end == "from" ? keep.entries.front() : keep.entries.back()).value;
    if ((*outermost)[end]) refuse("another part of the rule has said otherwise");
    Node bounded = *outermost;
    bounded.set(end, make_scalar(limit, place_));
    outermost = std::make_shared<Node>(std::move(bounded));
    rules_.set("keep", std::make_shared<Node>(std::move(keep)));
  }

  /// Whole months, or two dates.
  void close(const std::string& season) {
    const bool is_range =
        season.find('-') != std::string::npos || season.find(" to ") != std::string::npos;
    const auto [from, to] = is_range ? two_ends(season) : std::pair(season, season);
    const std::optional<int> first = parse_month(from);
    const std::optional<int> last = parse_month(to);
    set("closed", make_list({range(first ? day_name(month_start(*first)) : from,
                                   last ? day_name(month_start(*last + 1) - 1) : to)},
                            place_));
  }

  /// Of yearlings in spring, which are the size of the wild ones.
  void stock(const std::string& text) {
    const std::size_t price = text.find(" at ");
    Node batch = *make_map({{"day", make_scalar("May 1", place_)},
                            {"age", make_number(1, place_)},
                            {"number", make_scalar(text.substr(0, price), place_)}},
                           place_);
    if (price != std::string::npos)
      batch.set("cost", make_scalar(replace_all(text.substr(price + 4), "$", ""), place_));
    set("stocking", make_list({std::make_shared<Node>(std::move(batch))}, place_));
  }

  Place place_;
  std::string part_;
  Node rules_ = *make_map({}, place_);
};

/// At each comma or semicolon, but for a comma within a number.
std::vector<std::string> parts_of(const std::string& words) {
  std::vector<std::string> parts(1);
  for (std::size_t each = 0; each < words.size(); ++each) {
    const bool is_in_number = each > 0 && each + 1 < words.size() && is_digit(words[each - 1]) &&
                              is_digit(words[each + 1]);
    if (words[each] == ';' || (words[each] == ',' && !is_in_number)) {
      parts.emplace_back();
    } else {
      parts.back() += words[each];
    }
  }
  for (std::string& part : parts) {
    part = trim(part);
    // "10-inch minimum" is "minimum 10 in".
    for (const std::string_view bound : {"minimum", "maximum"}) {
      if (!part.empty() && is_digit(part.front()) && lowercase(part).ends_with(bound))
        part = fmt::format("{} {}", bound,
                           trim(replace_all(part.substr(0, part.size() - bound.size()), "-", " ")));
    }
  }
  // A minimum or a maximum trims the slot that another part gives.
  std::stable_partition(parts.begin(), parts.end(),
                        [](const std::string& part) { return !lowercase(part).starts_with('m'); });
  return parts;
}

}  // namespace

NodePtr rule_from_words(const std::string& words, const Place& place) {
  if (trim(words).starts_with('{')) return typed_value(std::string(trim(words)), place);
  RuleReader reader(place);
  for (const std::string& part : parts_of(words)) reader.read(part);
  return reader.rules();
}

}  // namespace shoal
