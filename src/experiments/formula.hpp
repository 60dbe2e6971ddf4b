#pragma once

#include <set>

#include "document/node.hpp"
#include "tables/table.hpp"

namespace shoal {

/// The names of the tables and columns that somebody will read.
using Wanted = std::set<std::string, std::less<>>;

/// A number that is worked out from results: `yield_kg`, `ages.weight_g[age=4] / 1000`,
/// `mean(years.yield_kg[year>20])`, `spr >= 0.35`. docs/experiments.md has the grammar.
class Formula {
 public:
  /// A step of the formula, with what it works on.
  struct Term {
    enum class Kind { number, cells, operation, function };

    struct Filter {
      std::string column;
      std::string relation;
      std::string text;
      double number = unknown;
    };

    Kind kind = Kind::number;
    double number = 0;
    std::string written;  ///< a number's text, until its unit is matched to a column
    std::string name;     ///< of the column, the operator or the function
    std::string table;
    std::vector<Filter> filters;
    std::vector<Term> operands;
  };

  explicit Formula(const NodePtr& text);

  const std::string& text() const { return source_->text; }
  void add_names(Wanted& wanted) const;

  /// Unknown if a cell is empty or is not there, as after a failed run.
  double value(const Results& results) const;

  /// The same, but what is not there is refused by name.
  double checked_value(const Results& results) const;

  /// The column that it reads, if it does nothing else.
  std::string_view column() const {
    return root_.kind == Term::Kind::cells ? std::string_view(root_.name) : "";
  }

 private:
  NodePtr source_;
  Term root_;
};

/// The unit that a column is declared with; nothing for a count, a ratio or a varied path.
std::optional<Unit> unit_of_column(std::string_view column);

/// Throws InputError at the node's place.
Formula::Term parse_formula(const Node& text);

}  // namespace shoal
