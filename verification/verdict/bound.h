/* The interval in which a check wants its number. */
#ifndef CB_VERDICT_BOUND_H
#define CB_VERDICT_BOUND_H

#include "verdict/records.h"
#include "verdict/reference.h"

typedef struct {
  double lower, upper;     /* infinite on an open side; NaN if the bound is unknown */
  double target;           /* `near`, or the reference's point value; else NaN */
  double tolerance;        /* absolute; NaN if none is stated */
  const json_t *reference; /* an entry of the library, or NULL */
} CbBound;

CbBound cb_bound_unknown(void);

/* Evaluates a check's `near`, `between`, `at_least`, `at_most`, `reference` and `tolerance` with
 * the settings of `run`. */
bool cb_bound_read(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                   CbBound *bound, CbError *error);

/* The same for a check with `published`, whose expressions know the table's number as `printed`.
 * cb_bound_read looks that number up. */
bool cb_bound_read_printed(const json_t *check, const CbLibrary *library, const CbRunRecord *run,
                           double printed, CbBound *bound, CbError *error);

/* The distance to the nearer end: negative outside. NaN for NaN. */
double cb_bound_margin(const CbBound *bound, double value);

/* A new string such as "≥ 2.7", "5.58 ± 0.01" or "1 to 4". */
char *cb_bound_text(const CbBound *bound);

#endif
