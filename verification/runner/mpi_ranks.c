#include "runner/mpi_ranks.h"

#include "case/setup.h"
#include "runner/launcher.h"
#include "support/text.h"

#include <cutfem/cutfem.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 120 };

static enum { UNDECIDED, ALONE, JOINED, DISMISSED } state;

static bool asks_mpi(void) {
  return state == JOINED || state == DISMISSED;
}

int cb_mpi_size(void) {
  if (state != UNDECIDED) return asks_mpi() ? cf_runtime_rank_count() : 1;
  const CbLauncher launcher = cb_launcher();
  return launcher.offers_mpi && launcher.size > 1 ? launcher.size : 1;
}

bool cb_mpi_is_worker(void) {
  if (state != UNDECIDED) return asks_mpi() && cf_runtime_rank() > 0;
  const CbLauncher launcher = cb_launcher();
  return launcher.offers_mpi && launcher.rank > 0;
}

bool cb_mpi_is_initialised(void) {
  return state == JOINED;
}

#define MISMATCH "use the launcher of the MPI that this program was built with, or srun --mpi=pmix"

static void give_up(int signal_number) {
  static const char message[] = "cutbench: MPI did not start within two minutes; " MISMATCH "\n";
  (void)signal_number;
  _exit(write(STDERR_FILENO, message, sizeof message - 1) < 0 ? CB_BROKEN : CB_BAD_INPUT);
}

bool cb_mpi_initialise(const char *const *options, bool is_shard, CbError *error) {
  const CbLauncher launcher = cb_launcher();
  state = ALONE;
  if (!launcher.offers_mpi && launcher.size > 1 && !is_shard)
    return cb_fail(error, CB_BAD_INPUT,
                   "srun started %d copies without MPI; give it --mpi=pmix, or each copy a --shard",
                   launcher.size);
  if (!launcher.offers_mpi || launcher.size == 1) return true;
  CfError fault;
  signal(SIGALRM, give_up);
  alarm(PATIENCE_SECONDS);
  const bool started = cf_runtime_start(cb_word_count(options), options, &fault) == CF_OK &&
                       cf_runtime_share(&fault) == CF_OK;
  alarm(0);
  signal(SIGALRM, SIG_DFL);
  if (!started)
    return cb_fail(error, fault.status == CF_BAD_INPUT ? CB_BAD_INPUT : CB_BROKEN, "%s",
                   fault.message);
  state = JOINED;
  if (cf_runtime_rank_count() > 1 || (launcher.size <= 1 && launcher.rank == 0)) return true;
  cb_mpi_finalise();
  return cb_fail(error, CB_BAD_INPUT,
                 "the launcher started several processes, and MPI sees each alone; " MISMATCH);
}

/* A run's hash covers its case, and the files that it reads. */
typedef struct {
  bool goes_on;
  uint64_t hash;
} Call;

void cb_mpi_broadcast_job(const CbJob *job) {
  cf_runtime_broadcast(&(Call){true, job->run->hash}, sizeof(Call));
}

void cb_mpi_finalise(void) {
  if (state != JOINED) return;
  if (!cb_mpi_is_worker()) cf_runtime_broadcast(&(Call){false, 0}, sizeof(Call));
  cf_runtime_stop();
  state = DISMISSED;
}

static CbSetup *find_setup(CbStudy *const *studies, int count, uint64_t hash, CbError *error) {
  for (int i = 0; i < count; i++)
    for (const CbPart *part = studies[i]->parts; part < studies[i]->parts + studies[i]->part_count;
         part++)
      for (const CbRun *run = part->runs; run < part->runs + part->run_count; run++)
        if (run->hash == hash)
          return cb_setup_create(studies[i]->document, run->root, run->alone, error);
  cb_error_set(error, CB_BAD_INPUT, "its case or its files differ from the first process's");
  return NULL;
}

void cb_mpi_serve(CbStudy *const *studies, int count, const CbError *failure) {
  Call call;
  for (cf_runtime_broadcast(&call, sizeof call); call.goes_on;
       cf_runtime_broadcast(&call, sizeof call)) {
    CbError error = failure ? *failure : (CbError){0};
    CbSetup *setup = failure ? NULL : find_setup(studies, count, call.hash, &error);
    CfError excuse = {.status = error.status == CB_BAD_INPUT ? CF_BAD_INPUT : CF_INTERNAL};
    snprintf(excuse.message, sizeof excuse.message, "on process %d: %.400s", cf_runtime_rank(),
             error.message);
    if (setup) cf_flow_share_fields(setup->exact.velocity_function, setup->exact.pressure_function);
    cf_flow_follow(setup ? setup->problem : NULL, &excuse);
    cb_setup_destroy(&setup);
  }
  cb_mpi_finalise();
}
