#pragma once

#include "document/node.hpp"
#include "fit/stock/path.hpp"
#include "fit/stock/stock_recruit.hpp"

namespace shoal::stock {

/// The fitted stock as a scenario: its history, then the laws that take over.
NodePtr fitted_scenario(const Records& records, const GrowthHistory& growth,
                        const Figure<StockRecruit>& recruits, const std::string& name);

/// The same laws alone, from the last year's census.
NodePtr lasting_scenario(const Records& records, const GrowthHistory& growth,
                         const BevertonHoltRecruitment& curve);

}  // namespace shoal::stock
