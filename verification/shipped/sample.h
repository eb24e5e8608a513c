/* The study that solves some of the shipped results again, so that they cannot go stale. */
#ifndef CB_SHIPPED_SAMPLE_H
#define CB_SHIPPED_SAMPLE_H

#include "case/study.h"

extern const char cb_sample_name[];

/* Today's sample, as a study with a part for each run, which holds it to its shipped values. It has
 * only its empty main part if nothing ships. NULL on failure. */
CbStudy *cb_sample_create(CbError *error);

#endif
