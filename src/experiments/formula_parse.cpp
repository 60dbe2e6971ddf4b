#include <fmt/format.h>

#include <array>

#include "experiments/formula.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

using Term = Formula::Term;
using Kind = Term::Kind;

constexpr std::size_t longest_formula = 2000;
constexpr int deepest = 50;

/// The column whose unit a term has, if that is plain to see.
std::string_view column_in(const Term& term) {
  if (term.kind == Kind::cells) return term.name;
  const bool keeps_unit = term.name == "sum" || term.name == "mean" || term.name == "min" ||
                          term.name == "max" || term.name == "abs" || term.name == "at_max";
  return term.kind == Kind::function && keeps_unit ? column_in(term.operands.back()) : "";
}

/// Recursive descent, from the loosest binding to the tightest.
class Parser {
 public:
  explicit Parser(const Node& source) : source_(source), rest_(source.text) {}

  Term whole() {
    if (rest_.size() > longest_formula)
      refuse(fmt::format("at most {} characters", longest_formula));
    Term term = comparison();
    if (!trim(rest_).empty()) refuse("an operator");
    refuse_stray_units(term);
    return term;
  }

 private:
  [[noreturn]] void refuse(std::string_view expected) const {
    source_.place.refuse(
        fmt::format("the formula \"{}\" needs {} {}", excerpt(source_.text), expected,
                    rest_.empty() ? "at its end" : fmt::format("at \"{}\"", excerpt(rest_, 20))),
        "formulas are like yield_kg, ages.weight_g[age=4] or mean(years.yield_kg)");
  }

  /// The first of the symbols that comes next, or nothing.
  std::string accept(std::initializer_list<std::string_view> symbols) {
    rest_ = trim(rest_);
    for (const std::string_view symbol : symbols) {
      if (!rest_.starts_with(symbol)) continue;
      rest_.remove_prefix(symbol.size());
      return std::string(symbol);
    }
    return "";
  }

  std::string relation() { return accept({"<=", ">=", "!=", "<", ">", "="}); }

  static Term operation(std::string symbol, Term left, Term right) {
    Term term{.kind = Kind::operation, .name = std::move(symbol)};
    term.operands.push_back(std::move(left));
    term.operands.push_back(std::move(right));
    return term;
  }

  Term comparison() {
    Term left = sum();
    std::string symbol = relation();
    if (symbol.empty()) return left;
    Term right = sum();
    match_unit(left, column_in(right));
    match_unit(right, column_in(left));
    return operation(std::move(symbol), std::move(left), std::move(right));
  }

  /// A quantity, in the unit of the column that it is compared with.
  double in_unit_of(const Quantity& quantity, std::string_view column) const {
    const std::optional<Unit> unit = unit_of_column(column);
    if (!quantity.unit || !unit) return quantity.value;
    if (quantity.unit->dimension != unit->dimension) {
      source_.place.refuse(fmt::format("the formula \"{}\" compares {} with {}",
                                       excerpt(source_.text), column,
                                       dimension_name(quantity.unit->dimension)));
    }
    return tidy(quantity.value / unit->factor);
  }

  void match_unit(Term& term, std::string_view column) const {
    if (term.kind == Kind::operation && term.name == "-" && term.operands[0].kind == Kind::number)
      return match_unit(term.operands[1], column);
    const std::optional<Quantity> quantity = parse_quantity(term.written);
    if (!quantity || !unit_of_column(column)) return;
    term.number = in_unit_of(*quantity, column);
    term.written.clear();
  }

  void refuse_stray_units(const Term& term) const {
    if (!term.written.empty() && !term.written.ends_with('%')) {
      source_.place.refuse(fmt::format("the formula \"{}\" has no column in which to measure {}",
                                       excerpt(source_.text), term.written),
                           "a unit is for a comparison, such as mean_weight_g >= 1 lb");
    }
    for (const Term& operand : term.operands) refuse_stray_units(operand);
  }

  Term chain(std::initializer_list<std::string_view> symbols, Term (Parser::*operand)()) {
    Term term = (this->*operand)();
    for (std::string symbol = accept(symbols); !symbol.empty(); symbol = accept(symbols)) {
      term = operation(symbol, std::move(term), (this->*operand)());
    }
    return term;
  }

  Term sum() { return chain({"+", "-"}, &Parser::product); }
  Term product() { return chain({"*", "/"}, &Parser::signed_power); }

  Term signed_power() {
    if (++depth_ > deepest) refuse("fewer brackets");
    const bool negated = !accept({"-"}).empty();
    Term term = negated ? operation("-", {}, signed_power()) : atom();
    if (!negated && !accept({"^"}).empty()) term = operation("^", std::move(term), signed_power());
    --depth_;
    return term;
  }

  Term atom() {
    if (!accept({"("}).empty()) {
      Term inner = comparison();
      if (accept({")"}).empty()) refuse("a )");
      return inner;
    }
    if (!rest_.empty() && is_letter(rest_.front())) return named();
    Term term;
    const std::optional<double> number = take_number(rest_);
    if (!number) refuse("a number or a name");
    term.number = *number;
    std::string unit = accept({"%"});
    if (!rest_.empty() && is_letter(rest_.front())) {
      const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_letter));
      if (unit.empty() && find_unit(word)) unit = accept({word});
    }
    if (!unit.empty()) term.written = fmt::format("{} {}", term.number, unit);
    if (unit == "%") term.number /= 100;
    return term;
  }

  std::string name() {
    rest_ = trim(rest_);
    const auto ends = [](char c) { return !is_letter(c) && !is_digit(c) && c != '_' && c != '.'; };
    std::string word(rest_.begin(), std::ranges::find_if(rest_, ends));
    if (word.empty()) refuse("a name");
    rest_.remove_prefix(word.size());
    return word;
  }

  Term named() {
    Term term{.kind = Kind::cells, .name = name(), .table = "summary"};
    if (!accept({"("}).empty()) {
      term.kind = Kind::function;
      do term.operands.push_back(comparison());
      while (!accept({","}).empty());
      if (accept({")"}).empty()) refuse("a )");
      return term;
    }
    if (const std::size_t dot = term.name.find('.'); dot != std::string::npos) {
      term.table = term.name.substr(0, dot);
      term.name.erase(0, dot + 1);
    }
    while (!accept({"["}).empty()) {
      do term.filters.push_back(filter());
      while (!accept({","}).empty());
      if (accept({"]"}).empty()) refuse("a ]");
    }
    return term;
  }

  Term::Filter filter() {
    Term::Filter filter{name(), relation()};
    if (filter.relation.empty()) refuse("=, !=, <, <=, > or >=");
    const std::size_t end = std::min(rest_.find_first_of(",]"), rest_.size());
    filter.text = trim(rest_.substr(0, end));
    if (const std::optional<Quantity> quantity = parse_quantity(filter.text))
      filter.number = in_unit_of(*quantity, filter.column);
    rest_.remove_prefix(end);
    return filter;
  }

  const Node& source_;
  std::string_view rest_;
  int depth_ = 0;
};

}  // namespace

std::optional<Unit> unit_of_column(std::string_view column) {
  if (column.ends_with(change_suffix)) return find_unit("%");
  const Column* declared = find_column(column);
  if (declared == nullptr || declared->unit.symbol.empty()) return std::nullopt;
  return find_unit(declared->unit.symbol);
}

Formula::Term parse_formula(const Node& text) { return Parser(text).whole(); }

}  // namespace shoal
