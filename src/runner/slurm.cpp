#include "runner/slurm.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shoal/error.hpp"
#include "support/text.hpp"

namespace shoal {
namespace {

std::string make_script(const Work& work, const fs::path& out, const fs::path& logs,
                        const SubmitOptions& options) {
  std::string passed;
  for (const std::string& option : options.sbatch_options) passed += " " + shell_quote(option);
  const std::string program = shell_quote(fs::read_symlink("/proc/self/exe").string());
  const std::string folder = shell_quote(out.string());
  const std::string threads = R"(--threads "${SLURM_CPUS_ON_NODE:-1}")";
  const std::string run =
      fmt::format(R"(exec {} run {} --out {} --shard "$SLURM_ARRAY_TASK_ID/{}" {})", program,
                  shell_quote(work.scenario().string()), folder, options.shards, threads);
  const std::string merge = fmt::format("exec {} merge {} {}", program, folder, threads);
  // The merge waits for the shards to end in any way: one with a failed case still has results, and
  // the merge names any that are missing.
  return fmt::format(R"script(#!/bin/sh
set -eu
command -v sbatch >/dev/null || {{ echo "sbatch was not found. Run this on a cluster's login node." >&2; exit 1; }}
logs={logs}
shards=$(sbatch --parsable --job-name=shoal --chdir="$logs" --output=shard-%a.log{passed} \
  --array=1-{count} --wrap={run})
shards=${{shards%%;*}}
merge=$(sbatch --parsable --job-name=shoal-merge --chdir="$logs" --output=merge.log{passed} \
  --dependency=afterany:"$shards" --wrap={merge})
printf 'Submitted {count} shards as job %s, and their merge as job %s.\nTheir logs will be in %s\n' \
  "$shards" "${{merge%%;*}}" "$logs"
)script",
                     fmt::arg("logs", shell_quote(logs.string())), fmt::arg("passed", passed),
                     fmt::arg("count", options.shards), fmt::arg("run", shell_quote(run)),
                     fmt::arg("merge", shell_quote(merge)));
}

bool run_script(std::string script) {
  std::string shell = "sh";
  std::string flag = "-c";
  const std::array<char*, 4> arguments{shell.data(), flag.data(), script.data(), nullptr};
  pid_t child = 0;
  int status = 0;
  return posix_spawn(&child, "/bin/sh", nullptr, nullptr, arguments.data(), environ) == 0 &&
         waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace

Outcome submit_to_slurm(const Plan& plan, const SubmitOptions& options) {
  for (const std::string& option : options.sbatch_options) {
    if (option.starts_with("--array") || option.starts_with("-a") || option.starts_with("--wrap")) {
      throw InputError(fmt::format("{}: Shoal sets this option of sbatch itself", excerpt(option)));
    }
  }
  std::string script;
  {
    const Folder folder(fs::absolute(options.out), Folder::Access::sole);

    const Work work = Work::of(folder, plan.resolved());
    work.check_shards(folder, options.shards);
    work.begin(folder, plan, 0);
    fs::create_directory(folder.records() / "logs");
    script = make_script(work, folder.path(), folder.records() / "logs", options);
  }
  if (options.print) return {script};
  return run_script(script) ? Outcome{}
                            : Outcome{.errors = {"Slurm did not take the job. With --print, the "
                                                 "script is shown and not run"}};
}

}  // namespace shoal
