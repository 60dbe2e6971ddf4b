#include "guide/guide.hpp"
#include "scenario/like.hpp"
#include "support/text.hpp"

namespace shoal {

std::string list_species() {
  Listing listing{"Species for `like`",
                  {"Name", "Linf", "k", "t0", "Sd of ln length among lakes", "Longevity",
                   "Mature at", "Spawns"},
                  {},
                  {false, true, true, true, true, true, true, false}};
  listing.units = {"", "mm", "per year", "years", "", "years", "years", ""};
  for (const Node::Entry& species : shipped_species().entries) {
    std::vector<std::string>& row = listing.rows.emplace_back();
    for (const char* column :
         {"name", "linf", "k", "t0", "lake_sd", "longevity", "maturity_age", "spawning_day"})
      row.push_back((*species.value)[column]->text);
  }
  listing.note =
      "The growth is that of Michigan's lakes: fish further south grow faster, and die younger.\n  "
      "`shoal check` gives each value's source.";
  return to_text(listing);
}

}  // namespace shoal
