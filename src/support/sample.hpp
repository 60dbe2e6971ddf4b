#pragma once

#include <numeric>
#include <vector>

#include "models/math.hpp"

namespace shoal {

/// Values to describe. Those that are unknown are left out.
class Sample {
 public:
  explicit Sample(std::vector<double> values) : values_(std::move(values)) {
    std::erase_if(values_, [](double value) { return !std::isfinite(value); });
    std::ranges::sort(values_);
  }

  double size() const { return static_cast<double>(values_.size()); }
  double mean() const { return std::accumulate(values_.begin(), values_.end(), 0.0) / size(); }

  double sd() const {
    const double centre = mean();
    double squares = 0;
    for (const double value : values_) squares += (value - centre) * (value - centre);
    return std::sqrt(squares / (size() - 1));
  }

  /// By straight lines between the ordered values, as R's default is.
  double quantile(double share) const {
    if (values_.empty()) return unknown;
    const double position = share * (size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(values_[below], by_class(values_, below + 1), position - std::floor(position));
  }

 private:
  std::vector<double> values_;
};

}  // namespace shoal
