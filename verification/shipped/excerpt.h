/* As much of a run as its part's figures and tables need, made small enough to ship. */
#ifndef CB_SHIPPED_EXCERPT_H
#define CB_SHIPPED_EXCERPT_H

#include "verdict/records.h"

/* Packs those of the run's files into `target` that the `plots` and `tables` of its case draw on,
 * and returns a new record that names no others, and no machine. `is_last` is for a case without
 * plots, which shows the fields of its last run. NULL on failure. */
json_t *cb_excerpt_write(const CbRunRecord *run, const json_t *root, bool is_last,
                         const char *target, CbError *error);

#endif
