#include "experiments/parameter.hpp"

#include "scenario/sweep.hpp"

namespace shoal {

double Parameter::value(double position) const {
  return std::clamp(
      logarithmic ? from * std::pow(to / from, position) : std::lerp(from, to, position), from, to);
}

double Parameter::position(double value) const {
  value = std::clamp(value, from, to);
  return logarithmic ? std::log(value / from) / std::log(to / from) : (value - from) / (to - from);
}

Parameter ParameterKeys::in(const NodePtr& document) const {
  Parameter parameter{scenario_path(path, place, document), 0, 0, logarithmic};
  const Measure measure = parameter.path.measure();
  const Frame frame = frame_of(*document);
  parameter.from = measure.take(*from, path, frame);
  parameter.to = measure.take(*to, path, frame);
  if (parameter.to <= parameter.from)
    to->place.refuse(path + ": the bounds are reversed or equal", "`to` must be above `from`");
  if (logarithmic && parameter.from <= 0)
    from->place.refuse(path + ": a logarithmic range must start above 0");
  return parameter;
}

ParameterKeys declare_parameter(Keys& keys) {
  ParameterKeys parameter{
      std::string(keys.name()), keys.place(), keys.free("from", "The least value."),
      keys.free("to", "The greatest."),
      keys.flag("log", false,
                "Spread evenly in the logarithm, for a range of several powers of ten.")};
  keys.require("from");
  keys.require("to");
  return parameter;
}

}  // namespace shoal
