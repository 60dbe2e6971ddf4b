/// Python's values to Shoal's and back. The package in shoal/ gives these their manners, and
/// shoal/_core.pyi their types.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <shoal/shoal.hpp>

namespace {

namespace py = pybind11;
using Kind = shoal::Value::Kind;

/// Takes what shoal/_values.py makes, in which a tuple holds the columns of a data frame.
shoal::Value to_value(const py::handle& object) {
  shoal::Value value;
  const auto add = [&](const py::handle& key, const py::handle& item) {
    value.items.push_back(to_value(item));
    value.items.back().key = key.cast<std::string>();
  };
  if (py::isinstance<py::str>(object)) {
    value.kind = Kind::text;
    value.text = object.cast<std::string>();
  } else if (py::isinstance<py::list>(object)) {
    value.kind = Kind::list;
    for (const py::handle& item : object) value.items.push_back(to_value(item));
  } else if (py::isinstance<py::dict>(object)) {
    value.kind = Kind::block;
    for (const auto& [key, item] : object.cast<py::dict>()) add(key, item);
  } else if (py::isinstance<py::tuple>(object)) {
    value.kind = Kind::data_frame;
    for (const py::handle& column : object) add(column[py::int_(0)], column[py::int_(1)]);
  } else if (!object.is_none()) {
    value.kind = Kind::number;
    value.number = object.cast<double>();
  }
  return value;
}

/// Each is a name, a unit and the cells. Numbers go as their bytes, so that the module is bound to
/// no version of NumPy.
py::list columns_of(const shoal::ResultTable& table) {
  py::list columns;
  for (const std::string& name : table.columns()) {
    py::object cells;
    if (table.is_text(name)) {
      cells = py::cast(table.texts(name));
    } else {
      const std::vector<double> numbers = table.numbers(name);
      cells =
          py::bytes(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double));
    }
    columns.append(py::make_tuple(name, table.unit(name), cells));
  }
  return columns;
}

/// Ctrl-C leaves this as an exception, which cancels the work.
shoal::RunControl control_of(int threads, const py::handle& progress) {
  return {threads, [progress](double share) {
            const py::gil_scoped_acquire lock;
            if (PyErr_CheckSignals() != 0) throw py::error_already_set();
            if (!progress.is_none()) progress(share);
          }};
}

shoal::Report run(const shoal::Study& study, int threads, const py::handle& progress) {
  const shoal::RunControl control = control_of(threads, progress);
  const py::gil_scoped_release unlocked;
  return study.report(control);
}

shoal::Report fit(const std::string& law, const py::handle& data, const py::handle& options,
                  int threads, const py::handle& progress) {
  const shoal::Value survey = to_value(data);
  const shoal::Value flags = to_value(options);
  const shoal::RunControl control = control_of(threads, progress);
  const py::gil_scoped_release unlocked;
  return shoal::fit(law, survey, flags, control);
}

shoal::Report advise(const py::handle& data, const py::handle& options, int threads,
                     const py::handle& progress) {
  const shoal::Value survey = to_value(data);
  const shoal::Value flags = to_value(options);
  const shoal::RunControl control = control_of(threads, progress);
  const py::gil_scoped_release unlocked;
  return shoal::advise(survey, flags, control);
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  using shoal::Report;
  using shoal::Study;
  using Unlocked = py::call_guard<py::gil_scoped_release>;

  py::register_exception<shoal::InputError>(module, "InputError", PyExc_ValueError);
  py::class_<shoal::ResultTable>(module, "Table").def("columns", columns_of);
  py::class_<Report>(module, "Report")
      .def("tables", &Report::tables)
      .def("files", &Report::files)
      .def("fitted_scenario", &Report::fitted_scenario)
      .def("warnings", &Report::warnings)
      .def("failures", &Report::failures)
      .def("has_only_failures", &Report::has_only_failures)
      .def("text", &Report::text, Unlocked())
      .def("html", &Report::html, Unlocked());
  py::class_<Study>(module, "Study")
      .def(py::init([](const py::handle& scenario) { return Study::from(to_value(scenario)); }))
      .def("changed", [](Study study,
                         const py::handle& settings) { return study.set_all(to_value(settings)); })
      .def("describe", &Study::describe, Unlocked())
      .def("run", run);
  module.def("fit", fit)
      .def("advise", advise)
      .def("examples", shoal::example_names)
      .def("version", shoal::version);
}
