#pragma once

#include <string_view>

namespace shoal {

/// A work, as a list of references gives it.
using Reference = std::string_view;

/// Those that are cited in several places. Any other stands beside the one that cites it.
namespace literature {

inline constexpr Reference beverton_holt_1957 =
    "Beverton, R. J. H., and S. J. Holt. 1957. On the dynamics of exploited fish populations. "
    "Fishery Investigations, Series II, 19.";
inline constexpr Reference clark_1982 =
    "Clark, R. D., Jr. 1982. Michigan Department of Natural Resources, Fisheries Research Report "
    "1903.";
inline constexpr Reference deslauriers_2017 =
    "Deslauriers, D., S. R. Chipps, J. E. Breck, J. A. Rice and C. P. Madenjian. 2017. Fisheries "
    "42: 586–596.";
inline constexpr Reference ivlev_1961 =
    "Ivlev, V. S. 1961. Experimental ecology of the feeding of fishes. Yale University Press.";
inline constexpr Reference jensen_1991 = "Jensen, A. L. 1991. Ecological Modelling 55: 203–218.";
inline constexpr Reference kitchell_1977 =
    "Kitchell, J. F., D. J. Stewart and D. Weininger. 1977. Journal of the Fisheries Research "
    "Board of Canada 34: 1922–1935.";

}  // namespace literature
}  // namespace shoal
