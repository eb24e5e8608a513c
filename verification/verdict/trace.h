/* One column of a run's series.csv. */
#ifndef CB_VERDICT_TRACE_H
#define CB_VERDICT_TRACE_H

#include "verdict/records.h"
#include "verdict/reference.h"

typedef struct {
  double (*points)[2]; /* (t, value) */
  int count;
} CbTrace;

/* Reads the rows from window[0] to window[1]. A column that the file lacks has no points. */
bool cb_trace_read(const CbRunRecord *run, const char *column, const double window[2],
                   CbTrace *trace, CbError *error);

/* Keeps about `most` points: of each run of neighbours the lowest and the highest, so that neither
 * peaks nor noise are lost. */
void cb_trace_thin(CbTrace *trace, int most);

/* Interpolated linearly; NaN outside the trace's times. */
double cb_trace_at(const CbTrace *trace, double time);

/* The points of a published table that belong to a run: its columns `t` and the last, in the rows
 * that `match` chooses. `request` is a check or a plot, which names the table as `measured`. */
bool cb_trace_measured(const json_t *request, const CbLibrary *library, const CbRunRecord *run,
                       CbTrace *trace, CbError *error);

/* The integral of |a - b| over the times of a's rows, with b interpolated linearly. NaN unless both
 * runs finished, and b spans those times. */
double cb_trace_distance(const CbRunRecord *a, const CbRunRecord *b, const char *column);

/* A new array of [t, value]. */
json_t *cb_trace_to_json(const CbTrace *trace);

void cb_trace_free(CbTrace *trace);

#endif
