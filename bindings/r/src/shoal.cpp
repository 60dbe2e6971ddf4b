/// R's values to Shoal's and back. The R functions in ../R give these their manners.

#include <array>
#include <cmath>
#include <cpp11.hpp>
#include <cpp11/declarations.hpp>
#include <shoal/shoal.hpp>
// After cpp11, which sets how R's headers are read.
#include <R_ext/Rdynload.h>

namespace {

using Kind = shoal::Value::Kind;

constexpr int deepest_nesting = 32;

shoal::Value text_value(std::string text) { return {Kind::text, 0, std::move(text), {}, ""}; }

shoal::Value number_value(double number) { return {Kind::number, number, "", {}, ""}; }

shoal::Value element_of(SEXP vector, R_xlen_t at) {
  if (vector == R_NilValue) return {};
  switch (TYPEOF(vector)) {
    case REALSXP:
      return number_value(REAL_ELT(vector, at));
    case INTSXP:
      return number_value(INTEGER_ELT(vector, at) == NA_INTEGER ? NA_REAL
                                                                : INTEGER_ELT(vector, at));
    case LGLSXP:
      if (LOGICAL_ELT(vector, at) == NA_LOGICAL) return number_value(NA_REAL);
      return text_value(LOGICAL_ELT(vector, at) != 0 ? "true" : "false");
    default:
      if (STRING_ELT(vector, at) == NA_STRING) return number_value(NA_REAL);
      return text_value(cpp11::r_string(STRING_ELT(vector, at)));
  }
}

/// Factors and dates become text. Other classes are refused, since one may carry a unit.
cpp11::sexp without_class(SEXP object) {
  if (Rf_inherits(object, "factor") != 0 || Rf_inherits(object, "Date") != 0 ||
      Rf_inherits(object, "POSIXt") != 0)
    return cpp11::package("base")["as.character"](object);
  const bool is_vector =
      Rf_isString(object) != 0 || Rf_isNumeric(object) != 0 || TYPEOF(object) == VECSXP;
  const bool is_plain = Rf_isObject(object) == 0 || Rf_inherits(object, "data.frame") != 0 ||
                        Rf_inherits(object, "AsIs") != 0 || Rf_isString(object) != 0;
  if (is_vector && is_plain && Rf_isMatrix(object) == 0) return object;
  std::string kind = Rf_isMatrix(object) != 0 ? "matrix" : Rf_type2char(TYPEOF(object));
  if (Rf_isObject(object) != 0) kind = element_of(Rf_getAttrib(object, R_ClassSymbol), 0).text;
  throw shoal::InputError("Shoal cannot take a value of type " + kind +
                          "; give numbers, text, lists or data frames");
}

shoal::Value to_value(SEXP given, int depth = 0, bool is_column = false) {
  if (given == R_NilValue) return {};
  if (depth > deepest_nesting) throw shoal::InputError("the lists are nested too deeply");
  const cpp11::sexp object = without_class(
      is_column ? cpp11::package("shoal")["plain_column"](given) : cpp11::sexp(given));
  const bool is_list = TYPEOF(object) == VECSXP;
  const R_xlen_t size = Rf_xlength(object);
  if (!is_list && !is_column && size == 1 && Rf_inherits(object, "AsIs") == 0)
    return element_of(object, 0);

  const cpp11::sexp names = is_column ? R_NilValue : Rf_getAttrib(object, R_NamesSymbol);
  shoal::Value value;
  value.kind = names == R_NilValue ? Kind::list : Kind::block;
  if (Rf_inherits(object, "data.frame") != 0) value.kind = Kind::data_frame;
  for (R_xlen_t at = 0; at < size; ++at) {
    value.items.push_back(
        is_list ? to_value(VECTOR_ELT(object, at), depth + 1, value.kind == Kind::data_frame)
                : element_of(object, at));
    value.items.back().key = element_of(names, at).text;
  }
  return value;
}

cpp11::sexp to_column(const shoal::ResultTable& table, const std::string& name) {
  const auto rows = static_cast<R_xlen_t>(table.rows());
  if (table.is_text(name)) {
    cpp11::writable::strings cells(rows);
    R_xlen_t row = 0;
    for (const std::string& text : table.texts(name))
      cells[row++] = text.empty() ? cpp11::r_string(NA_STRING) : cpp11::r_string(text);
    return SEXP(cells);
  }
  cpp11::sexp cells = cpp11::safe[Rf_allocVector](REALSXP, rows);
  double* cell = REAL(cells);
  for (const double number : table.numbers(name)) *cell++ = std::isnan(number) ? NA_REAL : number;
  return cells;
}

cpp11::sexp to_data_frame(const shoal::ResultTable& table) {
  const std::vector<std::string> names = table.columns();
  cpp11::writable::list columns(static_cast<R_xlen_t>(names.size()));
  std::vector<std::string> units;
  for (const std::string& name : names) {
    columns[static_cast<R_xlen_t>(units.size())] = to_column(table, name);
    units.push_back(table.unit(name));
  }
  const cpp11::sexp headers = cpp11::as_sexp(names);
  cpp11::sexp named_units = cpp11::as_sexp(units);
  named_units.names() = headers;
  columns.names() = headers;
  columns.attr("row.names") = {NA_INTEGER, -static_cast<int>(table.rows())};
  columns.attr("class") = "data.frame";
  columns.attr("units") = named_units;
  return SEXP(columns);
}

template <class Item, class Convert>
cpp11::sexp to_named_list(const std::map<std::string, Item>& items, const Convert& convert) {
  cpp11::writable::list list;
  for (const auto& [name, item] : items)
    list.push_back(cpp11::named_arg(name.c_str()) = cpp11::sexp(convert(item)));
  return SEXP(list);
}

template <class Held>
cpp11::sexp to_pointer(Held held) {
  return SEXP(cpp11::external_pointer<Held>(new Held(std::move(held))));
}

template <class Held>
const Held& from_pointer(SEXP pointer) {
  if (TYPEOF(pointer) != EXTPTRSXP || R_ExternalPtrAddr(pointer) == nullptr)
    throw shoal::InputError(
        "this object was made by another R process, and cannot be used in this one; make it again");
  return *static_cast<const Held*>(R_ExternalPtrAddr(pointer));
}

cpp11::sexp to_results(const shoal::Report& report) {
  using namespace cpp11::literals;
  const cpp11::sexp tables = to_named_list(report.tables(), to_data_frame);
  const cpp11::sexp pointer = to_pointer(report);
  return SEXP(cpp11::writable::list(
      {"tables"_nm = tables, "pointer"_nm = pointer, "warnings"_nm = report.warnings(),
       "failures"_nm = report.failures(), "has_only_failures"_nm = report.has_only_failures()}));
}

/// An interrupt leaves this as an exception, which cancels the work.
shoal::RunControl control_of(SEXP threads, SEXP progress) {
  return {cpp11::as_cpp<int>(threads), [progress](double share) {
            cpp11::check_user_interrupt();
            if (progress != R_NilValue) cpp11::function{progress}(share);
          }};
}

shoal::Study study_of(SEXP scenario, SEXP settings) {
  shoal::Study study = TYPEOF(scenario) == EXTPTRSXP ? from_pointer<shoal::Study>(scenario)
                                                     : shoal::Study::from(to_value(scenario));
  return study.set_all(to_value(settings));
}

cpp11::sexp load(SEXP scenario, SEXP settings) { return to_pointer(study_of(scenario, settings)); }

cpp11::sexp describe(SEXP scenario, SEXP settings) {
  return cpp11::as_sexp(study_of(scenario, settings).describe());
}

cpp11::sexp run(SEXP scenario, SEXP settings, SEXP threads, SEXP progress) {
  return to_results(study_of(scenario, settings).report(control_of(threads, progress)));
}

cpp11::sexp fit(SEXP law, SEXP data, SEXP options, SEXP threads, SEXP progress) {
  return to_results(shoal::fit(cpp11::as_cpp<std::string>(law), to_value(data), to_value(options),
                               control_of(threads, progress)));
}

cpp11::sexp advise(SEXP survey, SEXP options, SEXP threads, SEXP progress) {
  return to_results(
      shoal::advise(to_value(survey), to_value(options), control_of(threads, progress)));
}

cpp11::sexp examples() { return cpp11::as_sexp(shoal::example_names()); }

cpp11::sexp text(SEXP report) { return cpp11::as_sexp(from_pointer<shoal::Report>(report).text()); }

cpp11::sexp html(SEXP report) { return cpp11::as_sexp(from_pointer<shoal::Report>(report).html()); }

cpp11::sexp files(SEXP report) {
  return to_named_list(from_pointer<shoal::Report>(report).files(),
                       [](const std::string& file) { return cpp11::as_sexp(file); });
}

cpp11::sexp fitted_scenario(SEXP report) {
  return cpp11::as_sexp(from_pointer<shoal::Report>(report).fitted_scenario());
}

cpp11::sexp plots(SEXP report) {
  using namespace cpp11::literals;
  cpp11::writable::list all;
  for (const shoal::Plot& plot : from_pointer<shoal::Report>(report).plots()) {
    const cpp11::sexp data = to_data_frame(plot.data);
    all.push_back(cpp11::writable::list({"title"_nm = plot.title, "x_title"_nm = plot.x_title,
                                         "y_title"_nm = plot.y_title, "log_x"_nm = plot.log_x,
                                         "log_y"_nm = plot.log_y, "data"_nm = data}));
  }
  return SEXP(all);
}

/// Turns whatever the function throws into an R error.
template <auto function, class... Arguments>
SEXP guarded(Arguments... arguments) {
  BEGIN_CPP11
  return function(arguments...);
  END_CPP11
}

template <auto function, class... Arguments>
R_CallMethodDef entry(const char* name, cpp11::sexp (* /*signature*/)(Arguments...)) {
  // R keeps all its entry points as one type of pointer.
  auto* any_function = reinterpret_cast<void (*)()>(guarded<function, Arguments...>);
  return {name, reinterpret_cast<DL_FUNC>(any_function), sizeof...(Arguments)};
}

}  // namespace

extern "C" [[gnu::visibility("default")]] void R_init_shoal(DllInfo* library) {
  static const std::array entries{
      entry<load>("load", load),       entry<describe>("describe", describe),
      entry<run>("run", run),          entry<fit>("fit", fit),
      entry<advise>("advise", advise), entry<examples>("examples", examples),
      entry<text>("text", text),       entry<html>("html", html),
      entry<files>("files", files),    entry<fitted_scenario>("fitted_scenario", fitted_scenario),
      entry<plots>("plots", plots),    R_CallMethodDef{}};
  R_registerRoutines(library, nullptr, entries.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}
