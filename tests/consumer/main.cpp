// Uses every part of the public headers, as written against release 1.0. It must never need a
// change.

#include <cmath>
#include <iostream>
#include <shoal/shoal.hpp>

namespace {

bool works(const char* file) {
  shoal::Study study = shoal::Study::load(file);
  study.set("years", 1).set("species.bass.fishery", "null").set("species.bass.mortality.rate", 0.5);
  const shoal::ResultTable summary = study.run().at("summary");
  const double deaths = summary.number(0, "natural_deaths");
  std::cout << "Shoal " << shoal::version() << ": " << deaths << " of 1000 "
            << summary.text(0, "species") << " die in a year\n";
  try {
    study.set("years", -1).run(1);
    return false;
  } catch (const shoal::InputError&) {
    return summary.rows() == 1 && summary.columns().front() == "species" &&
           std::abs(deaths - 1000 * (1 - std::exp(-0.5))) < 1e-6;
  }
}

}  // namespace

int main(int count, char** words) {
  try {
    return count == 2 && works(words[1]) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
