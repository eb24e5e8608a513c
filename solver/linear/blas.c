#include "linear/blas.h"

#include "kernels/dispatch.h"
#include "support/status.h"
#include <cblas.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Present if OpenBLAS chooses its kernels as it loads. */
void gotoblas_dynamic_init(void) __attribute__((weak));
void gotoblas_dynamic_quit(void) __attribute__((weak));

/* On a processor newer than itself OpenBLAS takes the kernels of a Pentium 4, which are several
 * times as slow. This has it choose again, by the instructions that there are. */
__attribute__((constructor)) static void choose_kernels(void) {
  const char *variable = "OPENBLAS_CORETYPE";
  if (!gotoblas_dynamic_init || !gotoblas_dynamic_quit || getenv(variable) ||
      strcmp(openblas_get_corename(), "Prescott") != 0 || !cf_kernels_are_supported(CF_AVX2))
    return;
  if (setenv(variable, cf_kernels_are_supported(CF_AVX512) ? "SkylakeX" : "Haswell", 1) != 0)
    return;
  gotoblas_dynamic_quit();
  gotoblas_dynamic_init();
  unsetenv(variable);
}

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
