#include "runner/team.h"

#include "case/setup.h"
#include "support/text.h"

#include <cutfem/cutfem.h>
#include <stdlib.h>

static bool has_joined;

/* Open MPI's name, and that of the launchers of MPICH's family. */
static int from_launcher(const char *name, const char *other, int fallback) {
  const char *text = getenv(name) ? getenv(name) : getenv(other);
  return text ? (int)strtol(text, NULL, 10) : fallback;
}

int cb_team_size(void) {
  return from_launcher("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", 1);
}

bool cb_team_is_follower(void) {
  return cb_team_size() > 1 && from_launcher("OMPI_COMM_WORLD_RANK", "PMI_RANK", 0) > 0;
}

bool cb_team_join(const char *const *options, CbError *error) {
  if (cb_team_size() <= 1) return true;
  CfError fault;
  has_joined = cf_runtime_start(cb_word_count(options), options, &fault) == CF_OK &&
               cf_runtime_share(&fault) == CF_OK;
  return has_joined || cb_fail(error, CB_BROKEN, "%s", fault.message);
}

/* A run's hash covers its case, and the files that it reads. */
typedef struct {
  bool goes_on;
  uint64_t hash;
} Call;

void cb_team_summon(const CbJob *job) {
  cf_runtime_broadcast(&(Call){true, job->run->hash}, sizeof(Call));
}

void cb_team_dismiss(void) {
  if (!has_joined) return;
  if (!cb_team_is_follower()) cf_runtime_broadcast(&(Call){false, 0}, sizeof(Call));
  cf_runtime_stop();
  has_joined = false;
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

void cb_team_follow(CbStudy *const *studies, int count, const CbError *failure) {
  Call call;
  for (cf_runtime_broadcast(&call, sizeof call); call.goes_on;
       cf_runtime_broadcast(&call, sizeof call)) {
    CbError error = failure ? *failure : (CbError){0};
    CbSetup *setup = failure ? NULL : find_setup(studies, count, call.hash, &error);
    CfError excuse = {.status = error.status == CB_BAD_INPUT ? CF_BAD_INPUT : CF_INTERNAL};
    snprintf(excuse.message, sizeof excuse.message, "on process %d: %.400s", cf_runtime_rank(),
             error.message);
    cf_flow_follow(setup ? setup->problem : NULL, &excuse);
    cb_setup_destroy(&setup);
  }
  cb_team_dismiss();
}
