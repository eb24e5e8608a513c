/* One run: a case with its swept keys set. */
#ifndef CB_CASE_RUN_H
#define CB_CASE_RUN_H

#include "case/document.h"

#include <stdint.h>

/* From a run's cost to seconds, on a 2 GHz Xeon. */
#define CB_SECONDS_A_COST 1e-5

typedef struct {
  char *id;           /* safe as a directory name; the same for the same run in every tier */
  uint64_t hash;      /* of all in the case that its results depend on */
  const json_t *root; /* the case; the document owns it */
  bool alone;         /* in its part */
  json_t *parameters; /* these two as in a record */
  json_t *settings;
  json_t *quantities; /* their names */
  double cost;
  double omitted_seconds; /* above 0 if a budget left it out: what it would take */
  unsigned spoilable;     /* as `applicable` in CbSpoil */
} CbRun;

/* Sets `choice`, one map of cb_sweep_expand, in a case, and checks the result. */
bool cb_run_prepare(CbRun *run, CbDocument *document, json_t *root, json_t *choice, bool alone,
                    CbError *error);
void cb_run_release(CbRun *run);

/* A new array. */
json_t *cb_run_swept_keys(const CbRun *run);

/* "method.order=2 mesh.h=0.1", or "". The caller frees it. */
char *cb_run_label(const CbRun *run);

#endif
