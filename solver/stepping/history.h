/* The states of the last time levels. */
#ifndef CUTFEM_STEPPING_HISTORY_H
#define CUTFEM_STEPPING_HISTORY_H

#include "stepping/sides.h"

/* Starts zeroed. The newest level is first; it equals the state between steps. */
typedef struct {
  int slot_count;
  double *levels[CF_KEPT_LEVELS]; /* [slot] */
  unsigned char *held;            /* [slot]: bit j tells whether level j has a value for it */
  CfSides sides[CF_KEPT_LEVELS];
} CfHistory;

CfStatus cf_history_reserve(CfHistory *history, int slot_count, CfError *error);
void cf_history_clear(CfHistory *history);

/* Takes the present state as the newest level, in place of the newest so far or before it. */
CfStatus cf_history_record(CfHistory *history, const CfDofs *dofs, const CfField *velocity,
                           bool replaces, CfError *error);

/* How many of the newest levels in a row have a value for a slot. */
static inline int cf_history_age(const CfHistory *history, int slot) {
  return __builtin_ctz(~(unsigned)history->held[slot]);
}

/* Bit j tells whether level j has a field in all of a cell; the second counts the newest in a row.
 */
unsigned cf_history_cell_levels(const CfHistory *history, const CfField *field, int cell);

static inline int cf_history_cell_age(const CfHistory *history, const CfField *field, int cell) {
  return __builtin_ctz(~cf_history_cell_levels(history, field, cell));
}

#endif
