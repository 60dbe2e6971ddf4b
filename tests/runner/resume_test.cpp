// Long jobs: killed, out of room, in shards and on any threads.

#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

const std::string long_sweep =
    "extends: " + walleye +
    "\nyears: 40\noutput: {detail: true}\nexperiment: {vary: {species.walleye.fishery.catch_rate: "
    "{from: 0, to: 2, count: 160}}}\n";

/// Starts the sweep, and freezes it once some jobs are in its journal. Job control keeps SIGINT
/// alive.
const std::string start_and_freeze = R"sh(
set -m
shoal run sweep.yaml --out out --threads 1 &
until [ "$(cat out/.shoal/work-*/run.journal 2>/dev/null | wc -c)" -gt 600000 ]; do kill -0 $! || exit 99; sleep 0.005; done
kill -STOP $!
)sh";

void check_resumes(const Scratch& scratch) {
  CHECK_FALSE(scratch.has("out/summary.csv"));
  const Scratch::Exit resumed = scratch.shell(
      "shoal run sweep.yaml --out out --resume && shoal run sweep.yaml --out unbroken");
  CHECK(resumed.status == 0);
  CHECK_THAT(resumed.err, mentions("of 40 jobs are already done"));
  CHECK(scratch.files("out") == scratch.files("unbroken"));
}

}  // namespace

TEST_CASE("A run that is killed resumes to the same bytes") {
  const auto [signal, status] =
      GENERATE(std::pair{"INT", 130}, std::pair{"TERM", 143}, std::pair{"KILL", 137});
  const Scratch scratch;
  scratch.write("sweep.yaml", long_sweep);
  CHECK(scratch
            .shell(start_and_freeze + fmt::format("set +m; kill -{} $!; kill -CONT $!; while kill "
                                                  "-0 $! 2>/dev/null; do sleep 0.01; done; wait $!",
                                                  signal))
            .status == status);
  check_resumes(scratch);
}

TEST_CASE("A run whose writes fail resumes to the same bytes") {
  const Scratch scratch;
  scratch.write("sweep.yaml", long_sweep);
  // First with no room for the journal, then with none for the tables.
  const Scratch::Exit exit = scratch.shell(
      GENERATE(as<std::string>{}, "ulimit -f 1000; shoal run sweep.yaml --out out",
               "shoal run sweep.yaml --out out --shard 1/1 && (ulimit -f 1000; shoal merge out)"));
  CHECK(exit.status == 1);
  CHECK_THAT(exit.err, mentions("cannot write"));
  check_resumes(scratch);
}

TEST_CASE("A spoilt record is done again") {
  const Scratch scratch;
  scratch.write("sweep.yaml", long_sweep);
  scratch.shell(start_and_freeze +
                "kill -KILL $!; wait; printf junk | dd of=\"$(ls out/.shoal/work-*/run.journal)\" "
                "bs=1 seek=450000 conv=notrunc");
  check_resumes(scratch);
}

TEST_CASE("Two runs cannot share a folder, and resume refuses another scenario") {
  const Scratch scratch;
  scratch.write("sweep.yaml", long_sweep);
  const Scratch::Exit second =
      scratch.shell(start_and_freeze +
                    "shoal run sweep.yaml --out out; status=$?; kill -KILL $!; wait; exit $status");
  CHECK(second.status == 2);
  CHECK_THAT(second.err, mentions("another run is using this folder"));
  CHECK_THAT(scratch.shell("shoal run sweep.yaml --out out --resume --set years=39").err,
             mentions("another scenario"));
  check_resumes(scratch);
  CHECK_THAT(scratch.shell("shoal run sweep.yaml --out out --resume").out,
             mentions("already complete"));
  CHECK(scratch.shell("shoal run sweep.yaml --out out --resume --set years=39").status == 2);
}

TEST_CASE("Results are the same bytes for any number of threads or shards") {
  const std::string ranges =
      "outputs: [yield_kg], of: simulate, samples: 18, ranges: {species.walleye.growth.anabolism: "
      "{from: 18, to: 24}, species.walleye.fishery.catch_rate: {from: 0, to: 1}}";
  const std::string experiment =
      GENERATE_COPY(as<std::string>{},
                    "{vary: {species.walleye.fishery.catch_rate: {from: 0, to: 1, count: 14}}}",
                    "{type: equilibrium, vary: {species.walleye.fishery.catch_rate: {from: 0, to: "
                    "1, count: 18}}}",
                    "{replicates: 40}", "{type: sensitivity, method: sobol, " + ranges + "}",
                    "{type: sensitivity, method: morris, " + ranges + "}",
                    "{type: calibrate, of: simulate, starts: 3, evaluations: 30, parameters: "
                    "{species.walleye.fishery.catch_rate: {from: 0, to: 1}}, targets: [{quantity: "
                    "yield_kg, value: 5e5}]}");
  INFO(experiment);
  const Scratch scratch;
  scratch.write(
      "own.yaml",
      "extends: " + walleye +
          "\nyears: 3\nspecies: {walleye: {recruitment: {variation: {sd: 0.4}}}}\nexperiment: " +
          experiment + "\n");
  const Scratch::Exit exit = scratch.shell(R"(set -e
    shoal run own.yaml --out one --threads 1
    shoal run own.yaml --out many --threads 3
    for shard in 3 1 2; do shoal run own.yaml --out shards --shard $shard/3 & done; wait
    shoal merge shards)");
  INFO(exit.err);
  REQUIRE(exit.status == 0);
  REQUIRE_THAT(exit.err, !mentions("error"));
  CHECK(scratch.files("one") == scratch.files("many"));
  CHECK(scratch.files("one") == scratch.files("shards"));
}

TEST_CASE("merge names the missing shards, and shards of two scenarios never meet") {
  const Scratch scratch;
  scratch.write("own.yaml",
                "extends: " + walleye + "\nexperiment: {vary: {years: [1, 2, 3, 4, 5]}}\n");
  const Scratch::Exit merged = scratch.shell(
      "shoal run own.yaml --out out --shard 1/4; shoal run own.yaml --out out --shard 3/4; shoal "
      "merge out");
  CHECK(merged.status == 2);
  CHECK_THAT(merged.err, mentions("missing or unfinished: 2, 4."));
  CHECK_THAT(scratch.shell("shoal run own.yaml --out out --shard 2/4 --set title=other").err,
             mentions("another scenario"));
  CHECK_THAT(scratch.shell("shoal run own.yaml --out out --shard 2/3").err,
             mentions("into 4, not 3"));
  CHECK_THAT(
      scratch
          .shell("sed -i 's/^shoal_version.*/shoal_version: 0.9/' out/.shoal/work-*/scenario.yaml; "
                 "mv out/.shoal/work-* out/.shoal/work-0; shoal merge out")
          .err,
      mentions("has been edited since"));
}

}  // namespace shoal::test
