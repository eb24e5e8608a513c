/* A check's `where`, held against runs that are only planned. */
#ifndef CB_RUNNER_WHERE_H
#define CB_RUNNER_WHERE_H

#include "case/study.h"

/* Refuses a value in the `where` of a part's check that no run has, at any tier: the runs that it
 * was meant for would go unjudged. */
bool cb_where_validate(const CbStudy *study, const CbPart *part, CbError *error);

bool cb_where_selects(const json_t *check, const CbRun *run);

#endif
