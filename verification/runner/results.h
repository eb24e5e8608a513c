/* results.csv: a part's records as one table. */
#ifndef CB_RUNNER_RESULTS_H
#define CB_RUNNER_RESULTS_H

#include "runner/job.h"

/* jobs[part's run_count] are all the jobs of one part. A job with no record has no row; a broken
 * one has "nan" for its quantities. */
bool cb_results_write(const char *output, const CbJob *jobs, CbError *error);

bool cb_results_remove(const char *output, const CbStudy *study, const CbPart *part,
                       CbError *error);

#endif
