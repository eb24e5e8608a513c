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
/* The bitwise or. So data that one process has, and the others have zeroed, reach all unchanged. */
CfStatus cf_ranks_merge(size_t size, void *data, CfError *error);

/* Makes `all` hold the own[count] of each process in turn. On success the caller frees it. */
#define CF_RANKS_GATHER(count, own, all, error)                                                    \
  cf_ranks_gather((count) * sizeof *(own), own, (void *)&(all), error)
CfStatus cf_ranks_gather(size_t size, const void *own, void *address, CfError *error);

typedef struct {
  int first, end;
} CfStretch;

/* This process's even share of so many items. */
CfStretch cf_ranks_stretch(int count);

#endif
