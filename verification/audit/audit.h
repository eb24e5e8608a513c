/* Spoils studies in the standard ways, and finds which of the faults they catch. */
#ifndef CB_AUDIT_AUDIT_H
#define CB_AUDIT_AUDIT_H

#include "case/study.h"
#include "runner/runner.h"

/* The studies are planned, with `assignments`, and have been run into `options->output`. The
 * spoiled runs go into its folder _spoiled. Returns audit.json, or NULL. */
json_t *cb_audit(CbStudy *const *studies, int count, const char *const *assignments,
                 const CbRunnerOptions *options, CbError *error);

#endif
