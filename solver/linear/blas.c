#include "linear/blas.h"

#include "support/status.h"
#include <cblas.h>
#include <stdbool.h>
#include <stdlib.h>

/* OpenBLAS maps 128 MB at its first real product, and under a memory limit retries for ever. */
CfStatus cf_blas_start(CfError *error) {
  enum { SIZE = 128, ENTRIES = SIZE * SIZE, BUFFER_BYTES = 136 << 20 };
  static bool started;
  if (started) return CF_OK;
  openblas_set_num_threads(1);
  double *matrices;
  CF_TRY(CF_ALLOCATE(matrices, 2 * ENTRIES, error));
  void *volatile room = malloc(BUFFER_BYTES);
  started = room != NULL;
  free(room);
  if (started)
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, SIZE, SIZE, SIZE, 1, matrices, SIZE,
                matrices, SIZE, 0, matrices + ENTRIES, SIZE);
  free(matrices);
  return started ? CF_OK : CF_NO_MEMORY(error);
}
