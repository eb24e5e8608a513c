/* The ghost penalty on what the L2 projection P onto one polynomial over both cells leaves:
 *   w_u / h^2 (u - P u, v - P v) - w_p (p - P p, q - P q).
 * Taking the first cell's polynomial from u changes nothing, and leaves the direct penalty's jump
 * on the second cell alone. P takes most of that, so the term is multiplied by 4^(k + 1): gamma
 * then means about what it does for the direct penalty. */
#include "fluid/penalties.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static double product(int length, const double *weights, const double *a, const double *b) {
  double sum = 0;
  for (int q = 0; q < length; q++) sum += weights[q] * a[q] * b[q];
  return sum;
}

/* Takes the parts along orthonormal[count][length] out of a row; twice, for round-off. */
static void deflate(int length, const double *weights, int count, const double *orthonormal,
                    double *row) {
  for (int i = 0; i < 2 * count; i++) {
    const double *unit = &orthonormal[i % count * length],
                 share = product(length, weights, unit, row);
    for (int q = 0; q < length; q++) row[q] -= share * unit[q];
  }
}

/* jumps[2 count][length] starts with the first cell's functions. */
static CfStatus project(const CfFacetPatch *patch, const double *weights, const CfBasis *basis,
                        double *jumps, CfError *error) {
  const int count = basis->count, length = patch->point_count;
  double *orthonormal;
  CF_TRY(CF_ALLOCATE(orthonormal, (size_t)count * length, error));
  for (int i = 0; i < count; i++) {
    double *row = memcpy(&orthonormal[i * length], &jumps[i * length], length * sizeof *row);
    deflate(length, weights, i, orthonormal, row);
    const double norm = sqrt(product(length, weights, row, row));
    for (int q = 0; q < length; q++) row[q] = norm > 0 ? row[q] / norm : 0;
  }
  for (int i = 0; i < 2 * count; i++) {
    memset(&jumps[i * length], 0, patch->evaluator->patch_rule.count * sizeof *jumps);
    deflate(length, weights, count, orthonormal, &jumps[i * length]);
    for (int q = 0; q < length; q++) jumps[i * length + q] *= 2 << basis->order;
  }
  free(orthonormal);
  return CF_OK;
}

CfStatus cf_penalty_projection(CfFacetPatch *patch, CfError *error) {
  const CfDofs *dofs = patch->evaluator->dofs;
  CF_TRY(cf_patch_tabulate_jumps(patch, error));
  const CfPatchTables tables = cf_patch_tables(patch);
  for (int f = 0; f < dofs->field_count; f++)
    CF_TRY(project(patch, tables.weights, &dofs->fields[f].space.basis, tables.jumps[f], error));
  return CF_OK;
}
