// What clusters and containers do: Slurm, disks without locks, quotas and unlike processors.

#include "engine/engine.hpp"
#include "system/system.hpp"
#include "tests/support/testing.hpp"

namespace shoal::test {
namespace {

/// Its 18 cases make five jobs.
const std::string five_jobs =
    "extends: " + walleye +
    "\nyears: 2\nexperiment: {vary: {species.walleye.fishery.catch_rate: {from: 0, to: 1, count: "
    "18}}}\n";

/// Stand-ins for Slurm, which note their arguments and number the jobs from 41.
void add_mock_slurm(const Scratch& scratch) {
  scratch.write("own.yaml", five_jobs);
  scratch.write(".bin/sbatch", R"(#!/bin/bash
    echo "$*" >>submitted
    [[ -z $REFUSE || $* != *$REFUSE* ]] || exit 1
    [[ " $* " == *" --quiet "* || " $* " == *" -Q "* ]] || echo $((40 + $(wc -l <submitted)))$CLUSTER)");
  scratch.write(".bin/scancel", "#!/bin/sh\necho \"$*\" >>cancelled\nexit ${STUCK:-0}\n");
  REQUIRE(scratch.shell("chmod +x .bin/sbatch .bin/scancel").status == 0);
}

}  // namespace

TEST_CASE("The script for Slurm survives any path, and passes options on") {
  const Scratch scratch;
  // A stand-in for sbatch, which runs each job at once.
  scratch.write(".bin/sbatch", R"(#!/bin/bash
    printf '%s\n' "$@" >>arguments
    for each; do case $each in --wrap=*) job=${each#--wrap=};; --array=*) tasks=${each#--array=1-};; esac; done
    for task in $(seq "${tasks:-1}"); do SLURM_ARRAY_TASK_ID=$task sh -c "$job" >&2; done
    echo '41;cluster')");
  scratch.write("own.yaml",
                "extends: " + walleye + "\nexperiment: {vary: {years: [1, 2, 3, 4, 5]}}\n");
  const std::string odd = "it's a \"$(touch hacked)\" `folder` %j";
  const Scratch::Exit exit = scratch.shell(
      "chmod +x .bin/sbatch; shoal run own.yaml --out plain -q && shoal submit own.yaml --shards 2 "
      "--out " +
      shell_quote(odd) + " -- --time=5 '--comment=a b'");
  CHECK(exit.status == 0);
  CHECK_FALSE(scratch.has("hacked"));
  CHECK(scratch.files(odd) == scratch.files("plain"));
  CHECK_THAT(scratch.read("arguments"),
             mentions("--time=5\n--comment=a b\n") && mentions("--dependency=afterany:41\n"));
}

TEST_CASE("If Slurm refuses the merge, the shards are cancelled, or said to be queued") {
  const Scratch scratch;
  add_mock_slurm(scratch);
  const Scratch::Exit exit = scratch.shell("REFUSE=shoal-merge shoal submit own.yaml --shards 2");
  CHECK(exit.status == 1);
  CHECK(scratch.read("cancelled") == "41\n");
  CHECK_THAT(exit.err, mentions("refused the merge") && mentions("(job 41) are cancelled"));
  CHECK_THAT(scratch.shell("STUCK=1 REFUSE=shoal-merge shoal submit own.yaml --shards 2").err,
             mentions("STILL QUEUED (job 43)"));
  scratch.shell("CLUSTER=';far' REFUSE=shoal-merge shoal submit own.yaml --shards 2");
  CHECK_THAT(scratch.read("cancelled"), mentions("-M far 45"));
}

TEST_CASE("Options of sbatch lose neither the job's number nor a task's log") {
  const Scratch scratch;
  add_mock_slurm(scratch);
  const auto [given, of_shards, of_merge] = GENERATE(table<std::string, std::string, std::string>(
      {{"--output=run.log", "--output=run-%a.log", "--output=run-merge.log"},
       {"--out=run.log", "--out=run-%a.log", "--out=run-merge.log"},
       {"-o /logs/run", "-o /logs/run-%a", "-o /logs/run-merge"},
       {"-erun.txt", "-erun-%a.txt", "-erun-merge.txt"},
       {"--error %j.txt", "--error %j.txt", "--error %j.txt"}}));
  CHECK_THAT(scratch.shell("shoal submit own.yaml --shards 2 -- --quiet -Q " + given).out,
             mentions("as job 41, and their merge as job 42"));
  const std::vector<std::string> jobs = split(scratch.read("submitted"), '\n');
  CHECK_THAT(jobs.at(0), mentions(" " + of_shards + " "));
  CHECK_THAT(jobs.at(1), mentions(" " + of_merge + " "));
}

TEST_CASE("Shards beyond Slurm's longest array go in further arrays, and idle ones are warned of") {
  const Scratch scratch;
  add_mock_slurm(scratch);
  CHECK_THAT(scratch.shell("shoal submit own.yaml --shards 2300").err,
             mentions("only 5 jobs, so 2295 of the 2300 shards"));
  const std::vector<std::string> jobs = split(scratch.read("submitted"), '\n');
  CHECK_THAT(jobs.at(1),
             mentions("--array=1-1000 ") && mentions("$((1000 + SLURM_ARRAY_TASK_ID))/2300"));
  CHECK_THAT(jobs.at(2), mentions("--array=1-300 ") && mentions("$((2000 + "));
  CHECK_THAT(jobs.at(3), mentions("--dependency=afterany:41:42:43 "));
}

TEST_CASE("A disk without locks gives a warning, and the same results") {
  const Scratch scratch;
  scratch.write("own.yaml", five_jobs);
  const Scratch::Exit exit = scratch.shell(R"(set -e
    shoal run own.yaml --out usual
    export ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=)" SHOAL_NO_LOCKS R"(
    for shard in 1 2; do shoal run own.yaml --out unlocked --shard $shard/2; done
    shoal merge unlocked)");
  CHECK(exit.status == 0);
  CHECK_THAT(exit.err, mentions("this disk has no locks"));
  CHECK(scratch.files("usual") == scratch.files("unlocked"));
}

TEST_CASE("Shards from unlike processors merge") {
  const Scratch scratch;
  scratch.write("own.yaml", five_jobs);
  const Scratch::Exit exit = scratch.shell(R"(set -e
    SHOAL_KERNEL=portable shoal run own.yaml --out mixed --shard 1/2
    shoal run own.yaml --out mixed --shard 2/2
    shoal merge mixed
    shoal run own.yaml --out alone
    SHOAL_KERNEL=portable shoal run own.yaml --out portable)");
  REQUIRE(exit.status == 0);
  const auto rows = [&](const std::string& folder) {
    return split(scratch.read(folder + "/summary.csv"), '\n');
  };
  for (std::size_t each = 0; each < 18; ++each)
    CHECK(rows("mixed").at(each + 1) ==
          rows(each / 4 % 2 == 0 ? "portable" : "alone").at(each + 1));
  const Scratch::Exit unknown = scratch.shell("SHOAL_KERNEL=neon shoal run own.yaml");
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err, mentions("can run only portable"));
}

TEST_CASE("A container's quota is the least of its groups'") {
  const Scratch scratch;
  const fs::path root = scratch.path("");
  CHECK_FALSE(cpu_quota(root).has_value());
  scratch.shell(R"(mkdir -p proc/self sys/fs/cgroup/pod/job sys/fs/cgroup/cpu,cpuacct
    echo 0::/pod/job >proc/self/cgroup
    echo max 100000 >sys/fs/cgroup/pod/job/cpu.max)");
  CHECK_FALSE(cpu_quota(root).has_value());
  scratch.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  scratch.write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  CHECK(cpu_quota(root) == 2.5);

  scratch.write("proc/self/cgroup", "5:memory:/docker/a\n3:cpu,cpuacct:/docker/a\n");
  scratch.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  scratch.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  CHECK_FALSE(cpu_quota(root).has_value());
  scratch.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  CHECK(cpu_quota(root) == 0.5);
}

TEST_CASE("Far too many threads are cut to the cores, with a warning") {
  const Scratch scratch;
  scratch.write("own.yaml", five_jobs);
  const Scratch::Exit exit = scratch.shell("shoal run own.yaml --quiet --threads 40960");
  CHECK(exit.status == 0);
  CHECK_THAT(exit.err, mentions("40960 threads would only slow the work"));
}

}  // namespace shoal::test
