#pragma once

/// The rates and states on a yield curve that managers steer by. Each is refined between the
/// curve's own rates, so it does not depend on them.

#include "long_run/curve.hpp"
#include "models/figure.hpp"

namespace shoal {

/// The stable state with the greatest yield, within the curve's range of rates.
Figure<CurvePoint> find_msy(const Curve& curve);

/// The least catch rate at which the wild stock, with no stocking, cannot grow when rare.
Figure<> find_crash(const Curve& curve);

/// Where the spawn has fallen to this share of the unfished spawn.
Figure<CurvePoint> find_depletion(const Curve& curve, double share);

/// The rate at which the unfished lake's state gives way, as fishing is slowly raised.
Figure<> find_tip(const Curve& curve, std::span<const TippingPoint> tips);

}  // namespace shoal
