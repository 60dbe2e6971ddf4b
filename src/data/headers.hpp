#pragma once

/// The usual headers of the columns that several kinds of file have.

#include <string_view>
#include <vector>

namespace shoal {

using Headers = std::vector<std::string_view>;

inline const Headers age_headers{"age",         "ages",      "age class", "age group",
                                 "otolith age", "scale age", "annuli"};
inline const Headers length_headers{
    "length", "total length",    "tl", "len", "lengths",      "mean length", "fork length",
    "fl",     "standard length", "sl", "l",   "length class", "lngtclass",   "length group"};
inline const Headers weight_headers{
    "weight",      "wght",         "wgt", "wt",     "weights",     "mass",         "wet weight",
    "body weight", "total weight", "w",   "indwgt", "mean weight", "stock weight", "stock wt"};

}  // namespace shoal
