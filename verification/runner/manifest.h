/* study.json: what a study consists of, and which runs are to be judged. */
#ifndef CB_RUNNER_MANIFEST_H
#define CB_RUNNER_MANIFEST_H

#include "case/study.h"

/* Finds the faults in a planned study's checks, plots, tables and errata. */
bool cb_manifest_validate(const CbStudy *study, CbError *error);

bool cb_manifest_write(const char *output, const CbStudy *study, json_t *provenance,
                       CbError *error);

#endif
