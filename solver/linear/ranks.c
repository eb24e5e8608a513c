#include "linear/ranks.h"

#include "linear/backend.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static int rank, rank_count = 1;
static bool have_parted, has_heard;
static CfError first_error;

CfStatus cf_runtime_share(CfError *error) {
  CF_TRY(cf_runtime_start(0, NULL, error));
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  MPI_Comm_size(PETSC_COMM_WORLD, &rank_count);
  return CF_OK;
}

int cf_runtime_rank(void) {
  return rank;
}

int cf_runtime_rank_count(void) {
  return rank_count;
}

MPI_Comm cf_communicator(void) {
  return rank_count > 1 ? PETSC_COMM_WORLD : PETSC_COMM_SELF;
}

void cf_runtime_broadcast(void *data, size_t size) {
  for (size_t done = 0; rank_count > 1 && done < size; done += INT_MAX)
    MPI_Bcast((char *)data + done, (int)(size - done < INT_MAX ? size - done : INT_MAX), MPI_BYTE,
              0, PETSC_COMM_WORLD);
}

static CfStatus meet(CfStatus status, bool concludes, CfError *error) {
  if (rank_count == 1) return status;
  if (!has_heard) {
    int least[2] = {status == CF_OK ? rank_count : rank, concludes};
    MPI_Allreduce(MPI_IN_PLACE, least, 2, MPI_INT, MPI_MIN, PETSC_COMM_WORLD);
    if (least[0] == rank_count) return CF_OK;
    first_error = error && status != CF_OK ? *error : (CfError){.status = status};
    MPI_Bcast(&first_error, sizeof first_error, MPI_BYTE, least[0], PETSC_COMM_WORLD);
    have_parted |= !least[1];
  }
  has_heard = !concludes;
  if (error) *error = first_error;
  /* On the way to its own conclusion, nothing may take this for a failure to be tried again. */
  return concludes ? first_error.status : CF_INTERNAL;
}

CfStatus cf_ranks_meet(CfError *error) {
  return meet(CF_OK, false, error);
}

CfStatus cf_ranks_conclude(CfStatus status, CfError *error) {
  return meet(status, true, error);
}

bool cf_ranks_have_parted(void) {
  return have_parted;
}

void cf_ranks_start_afresh(void) {
  have_parted = false;
}

static CfStatus reduce(int count, void *values, MPI_Datatype type, MPI_Op operation,
                       CfError *error) {
  CF_TRY(cf_ranks_meet(error));
  if (rank_count > 1) MPI_Allreduce(MPI_IN_PLACE, values, count, type, operation, PETSC_COMM_WORLD);
  return CF_OK;
}

CfStatus cf_ranks_sum(int count, double *values, CfError *error) {
  return reduce(count, values, MPI_DOUBLE, MPI_SUM, error);
}

CfStatus cf_ranks_sum_integers(int count, int *values, CfError *error) {
  return reduce(count, values, MPI_INT, MPI_SUM, error);
}

CfStatus cf_ranks_largest(double *value, CfError *error) {
  return reduce(1, value, MPI_DOUBLE, MPI_MAX, error);
}

CfStatus cf_ranks_merge(size_t size, void *data, CfError *error) {
  enum { MOST_AT_ONCE = 1 << 20 }; /* MPI takes a buffer of the same size */
  CF_TRY(cf_ranks_meet(error));
  for (size_t done = 0; rank_count > 1 && done < size; done += MOST_AT_ONCE)
    MPI_Allreduce(MPI_IN_PLACE, (char *)data + done, (int)PetscMin(size - done, MOST_AT_ONCE),
                  MPI_UNSIGNED_CHAR, MPI_BOR, PETSC_COMM_WORLD);
  return CF_OK;
}

CfStatus cf_ranks_gather(size_t size, const void *own, void *address, CfError *error) {
  char *all;
  CF_TRY(CF_ALLOCATE(all, size * rank_count, error));
  memcpy(all + size * rank, own, size);
  const CfStatus status = cf_ranks_merge(size * rank_count, all, error);
  if (status == CF_OK)
    memcpy(address, (const void *)&all, sizeof all);
  else
    free(all);
  return status;
}

CfStretch cf_ranks_stretch(int count) {
  return (CfStretch){(int)((long)count * rank / rank_count),
                     (int)((long)count * (rank + 1) / rank_count)};
}
