/* The processes that share each flow; one, unless cf_runtime_share was called.
 *
 * No process may wait for one that has failed. So they meet before every exchange, and one that
 * fails goes straight to the meeting that ends the command. Wherever the others then are, their
 * next meeting is that one: they take its error for their own, and exchange nothing more. */
#ifndef CUTFEM_LINEAR_RANKS_H
#define CUTFEM_LINEAR_RANKS_H

#include <cutfem/runtime.h>
#include <stddef.h>

CfStatus cf_ranks_meet(CfError *error);

/* Ends a command, and gives the first error that any process had. */
CfStatus cf_ranks_conclude(CfStatus status, CfError *error);
/* Whether the processes failed at different places, so that they must not free what they share.
 * That holds until cf_ranks_start_afresh. */
bool cf_ranks_have_parted(void);
void cf_ranks_start_afresh(void);

/* Each is in place, and starts with a meeting. */
CfStatus cf_ranks_sum(int count, double *values, CfError *error);
CfStatus cf_ranks_sum_integers(int count, int *values, CfError *error);
CfStatus cf_ranks_largest(double *value, CfError *error);

#endif
