#include <fmt/format.h>

#include "fit/survey_laws.hpp"

namespace shoal {

NodePtr fitted_node(const Coefficient& fitted, const std::string& unit, std::string_view remark) {
  return with_comment(make_rounded(fitted.value, 8, unit),
                      fmt::format("fitted; standard error {}{}",
                                  make_rounded(fitted.error, 6, unit)->text, remark));
}

void tabulate_fit(Table& table, const Axis& x, const Axis& y, const std::vector<Observation>& data,
                  Callback<double(double)> curve) {
  constexpr std::size_t most_points = 4000;
  constexpr int steps = 60;
  const auto add = [&](std::string_view series, double along, double value) {
    table.add_row()
        .set(column::series, series)
        .set(x.column, along * x.factor)
        .set(y.column, value * y.factor);
  };
  for (std::size_t each = 0; each < data.size(); each += data.size() / most_points + 1)
    add("observed", data[each].x, data[each].y);
  const auto [low, high] = std::ranges::minmax(data, {}, &Observation::x);
  for (int each = 0; each <= steps; ++each) {
    const double along = std::lerp(low.x, high.x, static_cast<double>(each) / steps);
    if (!std::isnan(curve(along))) add("fitted", along, curve(along));
  }
}

}  // namespace shoal
