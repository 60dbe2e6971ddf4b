#include "tests/support/testing.hpp"

namespace shoal::test {

TEST_CASE("Every analytic and published check passes, away from the checkout") {
  const Scratch scratch;
  const Scratch::Exit exit = scratch.shell("shoal validate --out out");
  INFO(exit.out << exit.err);
  CHECK(exit.status == 0);
  for (const char* section :
       {"Beverton-Holt", "Reference", "Jensen", "Clark", "SLRA", "Schneider", "Patriarche"})
    CHECK(scratch.read("out/validation.csv").find(section) != std::string::npos);
  CHECK(scratch.has("out/report.html"));
}

TEST_CASE("A check is data, and a wrong one fails") {
  const Scratch scratch;
  scratch.write("fish.yaml", annual_fish);
  const auto validate = [&](const std::string& more) {
    scratch.write("suites/own.yaml",
                  "section: Own\nchecks:\n  - {check: start, scenario: ../fish.yaml, computed: "
                  "'years.recruits[year=1]', relative: 1%, " +
                      more + "}\n");
    return scratch.shell("shoal validate --suites suites");
  };
  CHECK(validate("expected: 302").status == 0);
  CHECK(validate("expected: 304").status == 1);
  CHECK_THAT(validate("at_most: 200").out, mentions("FAILED"));
  CHECK_THAT(validate("expected: 304, not_reproduced: a misprint").out,
             mentions("Not reproduced: a misprint"));
  CHECK(validate("expectde: 300").status == 2);
}

}  // namespace shoal::test
