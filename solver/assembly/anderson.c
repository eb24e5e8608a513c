#include "assembly/anderson.h"

#include "support/simd.h"
#include "support/status.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH = 12 };

/* A change that lies so nearly in the span of the others would only amplify the nonlinearity. */
static const double least_new_share = 1e-3;

CfStatus cf_anderson_build(int size, CfAnderson *anderson, CfError *error) {
  *anderson = (CfAnderson){.size = size, .count = -1};
  CF_TRY(CF_ALLOCATE(anderson->weights, (3 + 2 * DEPTH) * (size_t)size, error));
  anderson->last_update = anderson->weights + size;
  anderson->last_step = anderson->last_update + size;
  anderson->pairs = anderson->last_step + size;
  return CF_OK;
}

void cf_anderson_clear(CfAnderson *anderson) {
  free(anderson->weights);
  *anderson = (CfAnderson){0};
}

/* Several sums at once, or each addition would wait for the last. */
CF_VECTORISED static double inner_product(const CfAnderson *anderson, const double *a,
                                          const double *b) {
  double sums[CF_LANES] = {0}, sum = 0;
  int i = 0;
  for (; i + CF_LANES <= anderson->size; i += CF_LANES)
    for (int k = 0; k < CF_LANES; k++) sums[k] += anderson->weights[i + k] * a[i + k] * b[i + k];
  for (; i < anderson->size; i++) sum += anderson->weights[i] * a[i] * b[i];
  for (int k = 0; k < CF_LANES; k++) sum += sums[k];
  return sum;
}

static double *pair_at(const CfAnderson *anderson, int index) {
  return anderson->pairs + 2 * (size_t)index * anderson->size;
}

static void add_pair(CfAnderson *anderson, const double *update) {
  const size_t size = anderson->size;
  if (anderson->count == DEPTH) anderson->count = 0;
  double *pair = pair_at(anderson, anderson->count);
  for (size_t i = 0; i < size; i++) {
    pair[i] = update[i] - anderson->last_update[i];
    pair[size + i] = -anderson->last_step[i] - pair[i];
  }
  const double whole = sqrt(inner_product(anderson, pair, pair));
  for (int j = 0; j < anderson->count; j++) {
    const double *other = pair_at(anderson, j), share = inner_product(anderson, other, pair);
    for (size_t i = 0; i < 2 * size; i++) pair[i] -= share * other[i];
  }
  const double length = sqrt(inner_product(anderson, pair, pair));
  if (!(length > least_new_share * whole)) {
    anderson->count = 0;
    return;
  }
  for (size_t i = 0; i < 2 * size; i++) pair[i] *= 1 / length;
  anderson->count++;
}

void cf_anderson_accelerate(CfAnderson *anderson, double *update) {
  const size_t size = anderson->size;
  if (anderson->count < 0)
    anderson->count = 0;
  else
    add_pair(anderson, update);
  memcpy(anderson->last_update, update, size * sizeof *update);
  for (int j = 0; j < anderson->count; j++) {
    const double *pair = pair_at(anderson, j);
    const double share = inner_product(anderson, pair, anderson->last_update);
    for (size_t i = 0; i < size; i++) update[i] += share * pair[size + i];
  }
  memcpy(anderson->last_step, update, size * sizeof *update);
}
