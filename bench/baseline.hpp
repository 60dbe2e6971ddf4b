#pragma once

#include "models/lake.hpp"

namespace shoal::bench {

/// The walleye model written the plain way: Odeint's runge_kutta4 on a std::array of numbers and
/// weights, a step a day, with std::pow. It takes only its values from the lake, which must have
/// the laws of validation/reference/walleye.yaml, and 8 or 9 classes. Returns the last year's yield
/// in kg.
double baseline_yield(const Lake& lake, double catch_rate, int years);

}  // namespace shoal::bench
