/* What a set of runs cost, and which fallbacks they took. */
#ifndef CB_REPORTS_TALLY_H
#define CB_REPORTS_TALLY_H

#include "verdict/records.h"

typedef struct {
  int runs;              /* that have a record */
  double seconds;        /* summed */
  double most_unknowns;  /* of any one run */
  double peak_memory_mb; /* likewise */
  json_t *fallbacks;     /* from names to summed counts, those above zero only */
  int fallback_count;    /* of all kinds */
  int doubted_runs;
  int shipped_runs, omitted_runs; /* the first are among `runs` */
  double shipped_seconds, omitted_seconds;
  const char *shipped_with; /* the version; borrowed */
} CbTally;

CbTally cb_tally(const CbPartRecord *parts, int count);
void cb_tally_add(CbTally *tally, const CbPartRecord *parts, int count);
void cb_tally_free(CbTally *tally);

#endif
