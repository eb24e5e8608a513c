/* The cutbench program. */
#include "cli/command.h"
#include "runner/provenance.h"
#include "support/text.h"

#include "runner/mpi_ranks.h"
#include <cutfem/runtime.h>
#include <gsl/gsl_errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "cutbench verifies and benchmarks unfitted finite elements for flow around bodies.\n"
    "\n"
    "Usage:\n"
    "  cutbench list [--figures]                  the studies, or the figures they reproduce\n"
    "  cutbench describe STUDY                    a study's problem, bounds and columns\n"
    "  cutbench run [STUDY | FILE.yaml ...]       solve, judge and report; by default all studies\n"
    "  cutbench reproduce (FIGURE | all) ...      the thesis's figure-3.4, say, or table-3.6\n"
    "  cutbench audit [STUDY | FILE.yaml ...]     spoil each study, and show which faults it "
    "catches\n"
    "  cutbench compare STUDY FILE ...            judge another method's results\n"
    "  cutbench report DIR ... [--out DIR]        judge stored results again; merge shards, draw "
    "trends\n"
    "  cutbench diff OLD NEW [--tolerance T]      name what drifted between two directories\n"
    "  cutbench train [STAGE ...]                 make the force networks' data, and train them\n"
    "  cutbench ship DIR ...                      store results for reproduce to fall back on\n"
    "  cutbench --help | --version\n"
    "STUDY/PART stands for one part of a study. Under mpirun -n N, the processes share each run.\n"
    "\n"
    "Options of run and reproduce; of audit but for --shard; of train but for that and --tier:\n"
    "  --tier quick|nightly|full   how thorough to be (default: quick)\n"
    "  --set KEY=VALUE             change a key of the case, as in mesh.h=0.05; may be repeated\n"
    "  -j N                        processors to use (default: all)\n"
    "  --shard I/N                 do share I of N, from 1, and leave the judging to report\n"
    "  --out DIR                   where results go (default: results)\n"
    "  --checkpoint-interval S     seconds between the checkpoints of a run in time (default: 30)\n"
    "  -ksp_*, -pc_*, -mat_*       passed on to PETSc\n"
    "Of reproduce alone, which without --tier takes the printed rows and curves:\n"
    "  --budget S                  seconds to solve for; shipped results fill the rest (default: "
    "120)\n"
    "  --missing                   spend them only on runs that do not ship\n"
    "Of run alone:\n"
    "  --solver COMMAND            drive another solver over JSON (default --out: comparison)\n"
    "  --time-limit S              seconds for each of its runs (default: 1500)\n"
    "Of compare, beside --set and --out (default: comparison):\n"
    "  --columns t=2,drag=4        which column holds what; once, or once for each file.\n"
    "                              Also an expression, as in 'drag=-20*($2+$5)'\n"
    "  --tolerance T               widen the intervals, as in 1% or 1e-3\n"
    "  --measured                  the files are experiments: draw them over ours, and judge "
    "nothing\n"
    "  --ours DIR                  our own results, to draw beside (default: results)\n"
    "\n"
    "Exit status: 0 every check passed, or is a known deviation; 1 a check failed or was "
    "inconclusive;\n"
    "2 bad usage or input; 3 a run broke.\n";

typedef struct {
  const char *name;
  unsigned options;
  CbStatus (*run)(const CbArguments *arguments);
} Command;

enum {
  RUN_OPTIONS = CB_OPTION_TIER | CB_OPTION_SET | CB_OPTION_JOBS | CB_OPTION_SHARD | CB_OPTION_OUT |
                CB_OPTION_SOLVER | CB_OPTION_CHECKPOINTS
};

static CbStatus print_help(const CbArguments *arguments) {
  (void)arguments;
  fputs(usage, stdout);
  return CB_PASSED;
}

static CbStatus print_version(const CbArguments *arguments) {
  (void)arguments;
  printf("cutbench %s\ncommit %s, %s\n%s\n", cb_version, cb_commit, cb_compiler,
         cf_runtime_versions());
  return CB_PASSED;
}

static const Command commands[] = {
    {"list", CB_OPTION_FIGURES, cb_command_list},
    {"describe", CB_OPTION_SET, cb_command_describe},
    {"run", RUN_OPTIONS | CB_OPTION_OUTSIDE, cb_command_run},
    {"compare", CB_OPTION_SET | CB_OPTION_OUT | CB_OPTION_TOLERANCE | CB_OPTION_COMPARE,
     cb_command_compare},
    {"diff", CB_OPTION_TOLERANCE, cb_command_diff},
    {"reproduce", RUN_OPTIONS | CB_OPTION_BUDGET, cb_command_reproduce},
    {"audit", RUN_OPTIONS & ~CB_OPTION_SHARD, cb_command_audit},
    {"train", RUN_OPTIONS & ~(CB_OPTION_TIER | CB_OPTION_SHARD), cb_command_train},
    {"report", CB_OPTION_OUT, cb_command_report},
    {"ship", 0, cb_command_ship},
    {"help", 0, print_help},
    {"--help", 0, print_help},
    {"-h", 0, print_help},
    {"--version", 0, print_version},
};

static const Command *find_command(const char *name, CbError *error) {
  CbNearest nearest = {.word = name};
  for (int i = 0; i < CB_LENGTH(commands); i++) {
    if (strcmp(name, commands[i].name) == 0) return &commands[i];
    cb_nearest_offer(&nearest, commands[i].name);
  }
  cb_error_set(error, CB_BAD_INPUT,
               "unknown command '%s'; the nearest is '%s' (see cutbench --help)", name,
               nearest.best);
  return NULL;
}

/* OpenBLAS reads its number of threads as it is loaded. Even idle, each thread maps 128 MB, and
 * under a memory limit waits for that for ever. Likewise glibc reads whether to use huge
 * pages, which spare the factors most of their page faults. If the restart fails, the program just
 * goes on. */
static void restart_with_one_blas_thread(char **argv) {
  const char *threads = getenv("OPENBLAS_NUM_THREADS");
  if (threads && strcmp(threads, "1") == 0 && getenv("GLIBC_TUNABLES")) return;
  if (setenv(
          "GLIBC_TUNABLES",
          "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304:glibc.malloc.mmap_threshold=4194304",
          0) != 0)
    return;
  char path[PATH_MAX];
  if (realpath("/proc/self/exe", path) && setenv("OPENBLAS_NUM_THREADS", "1", 1) == 0)
    execv(path, argv);
}

/* Only runs are shared. For anything else the later processes end at once, and in silence. */
static CbStatus carry_out(const Command *command, const CbArguments *arguments) {
  CbError error;
  const bool is_shared = command->run == cb_command_run || command->run == cb_command_reproduce;
  if (arguments->help || !is_shared || arguments->solver) {
    if (cb_mpi_is_worker()) return CB_PASSED;
    if (arguments->help) return print_help(arguments);
    if (cb_mpi_size() <= 1 || !(command->options & CB_OPTION_JOBS)) return command->run(arguments);
    cb_error_set(&error, CB_BAD_INPUT, "%s does not go with mpirun; use -j",
                 is_shared ? "--solver" : command->name);
    return cb_error_print(&error);
  }
  if (!cb_mpi_initialise(arguments->solver_options, arguments->shard_count > 1, &error))
    return cb_error_print(&error);
  const CbStatus status = command->run(arguments);
  cb_mpi_finalise();
  return status;
}

static CbStatus refuse(const CbError *error) {
  return cb_mpi_is_worker() ? CB_PASSED : cb_error_print(error);
}

int main(int argc, char **argv) {
  cb_memory_guard_json();
  gsl_set_error_handler_off(); /* its own aborts; a failure then shows as a status, or as NaN */
  if (argc < 2) {
    fputs(usage, stderr);
    return CB_BAD_INPUT;
  }
  CbError error;
  const Command *command = find_command(argv[1], &error);
  if (!command) return refuse(&error);
  if (command->options & CB_OPTION_JOBS) restart_with_one_blas_thread(argv);
  CbArguments arguments;
  const CbStatus status =
      cb_arguments_parse((const char *const *)argv + 1, command->options, &arguments, &error)
          ? carry_out(command, &arguments)
          : refuse(&error);
  cb_arguments_release(&arguments);
  return status;
}
