/* Anderson's acceleration of an iteration x <- x - f(x). For a linear f it amounts to GMRES, so
 * factors that are rough or out of date serve as a preconditioner. */
#ifndef CUTFEM_ASSEMBLY_ANDERSON_H
#define CUTFEM_ASSEMBLY_ANDERSON_H

#include <cutfem/error.h>

typedef struct {
  int size, count; /* of the vectors; of the pairs, or -1 before the first update */
  double *weights; /* [size] of the inner product, which the caller sets */
  double *last_update, *last_step;
  double *pairs; /* [count][2][size]: orthonormal changes of f, each with its change of x - f */
} CfAnderson;

CfStatus cf_anderson_build(int size, CfAnderson *anderson, CfError *error);
void cf_anderson_clear(CfAnderson *anderson);

/* For when f has become another function. */
static inline void cf_anderson_restart(CfAnderson *anderson) {
  anderson->count = -1;
}

/* Turns update[size] from f(x) into the step to subtract from x, which the caller must take. */
void cf_anderson_accelerate(CfAnderson *anderson, double *update);

#endif
