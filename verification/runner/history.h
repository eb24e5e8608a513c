/* What an unsteady run has measured so far. It lies on disk, so that memory does not grow with the
 * steps: as readings, which a resumed run goes on with, and as series.csv. */
#ifndef CB_RUNNER_HISTORY_H
#define CB_RUNNER_HISTORY_H

#include "case/quantities.h"

#include <stdint.h>

typedef struct CbHistory CbHistory;

/* Tells a history's first readings from any others. */
typedef struct {
  int count;
  uint64_t hash;
} CbHistoryMark;

extern const char cb_readings_name[];

/* Whether the readings in the directory start with those of the mark. */
bool cb_history_holds(const char *directory, const CbQuantities *quantities, CbHistoryMark mark);

/* Keeps the first `count` readings that the directory holds. The arguments are borrowed. */
CbHistory *cb_history_open(const char *directory, CbQuantities *quantities, int count,
                           CbError *error);
void cb_history_destroy(CbHistory **history);

bool cb_history_add(CbHistory *history, const double *reading, CbError *error);

/* Whether time.stop holds at the last reading. */
bool cb_history_says_stop(const CbHistory *history);

/* Makes the readings so far outlast a crash of the machine. */
bool cb_history_secure(CbHistory *history, CbHistoryMark *mark, CbError *error);

/* Resolves the quantities, completes series.csv, and sets the record's "quantities", "incomplete"
 * and "series".
 */
bool cb_history_conclude(CbHistory *history, json_t *record, CbError *error);

#endif
