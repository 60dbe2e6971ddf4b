#pragma once

#include "document/edit.hpp"
#include "document/today.hpp"
#include "tables/table.hpp"

namespace shoal {

/// Values to try: a list, or `{from, to, step}`, or `{from, to, count}`. A range is not stored, so
/// a million cases take no room.
class Values {
 public:
  /// `measure` is null where the values are not numbers.
  Values(const NodePtr& node, const std::string& path, const Measure* measure, const Frame& frame);

  std::size_t size() const { return size_; }
  NodePtr operator[](std::size_t index) const;
  bool is_range() const { return !list_; }

  /// All of them, in base units. Refuses any that the measure does not allow.
  static std::vector<double> numbers(const NodePtr& node, const std::string& path,
                                     const Measure& measure, std::size_t most);

 private:
  NodePtr list_;
  Place place_;
  double from_ = 0;
  double step_ = 0;
  std::size_t size_ = 0;
  Measure measure_;
  Frame frame_;
};

/// The cases of `vary`: one for each combination, the last key changing fastest.
class Sweep {
 public:
  /// `vary` may be null, for the one case.
  Sweep(NodePtr document, const NodePtr& vary, const Frame& frame);

  std::size_t size() const { return size_; }
  bool varies() const { return !axes_.empty(); }

  std::vector<Path> paths() const;
  /// Whether any case sets a path that starts with this key.
  bool sets(std::string_view first_key) const;

  NodePtr document(std::size_t index, std::vector<Label>* labels = nullptr) const;

  /// Cases that between them have every listed value, and both ends of every range.
  std::vector<std::size_t> samples() const;

  /// Values given with `--set` that the cases replace.
  std::vector<Warning> overridden_settings() const;

  /// The name and number of values of each key.
  std::vector<std::pair<std::string, std::size_t>> shape() const;

 private:
  /// One key with its values, or `cases`: rows that each set several keys.
  struct Axis {
    std::vector<Path> paths;
    Values values;
    bool has_rows = false;
    std::size_t stride = 1;
  };

  Axis read_rows(const NodePtr& rows) const;
  void refuse_rivals() const;

  NodePtr document_;
  Frame frame_;
  bool has_crowding_ = mentions_crowding(*document_);
  std::vector<Axis> axes_;
  std::size_t size_ = 1;
};

/// A value under its path, in base units if it is a number.
Label label_of(const Path& path, const NodePtr& value, const Frame& frame);

/// Ranges and normal draws, anywhere in the block, that have a unit which their step or sd lacks.
std::vector<Warning> steps_without_units(const Node& block);

/// A path within a scenario, outside its experiment.
Path scenario_path(const std::string& text, const Place& place, const NodePtr& document);

}  // namespace shoal
