/* The ghost penalty on what the L2 projection P onto one polynomial over both cells leaves:
 *   velocity_weight / h^2 (u - P u, v - P v) - pressure_weight (p - P p, q - P q).
 * Taking the first cell's polynomial from u changes nothing, and leaves the direct penalty's jump
 * on the second cell alone. P takes most of that, so the term is multiplied by 4^(k + 1): gamma
 * then means about what it does for the direct penalty. */
#include "flow/ghost_penalty.h"

#include "flow/patch.h"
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
static CfStatus project(const CfFlow *flow, int length, const double *weights, const CfBasis *basis,
                        double *jumps, CfError *error) {
  const int count = basis->count;
  double *orthonormal;
  CF_TRY(CF_ALLOCATE(orthonormal, (size_t)count * length, error));
  for (int i = 0; i < count; i++) {
    double *row = memcpy(&orthonormal[i * length], &jumps[i * length], length * sizeof *row);
    deflate(length, weights, i, orthonormal, row);
    const double norm = sqrt(product(length, weights, row, row));
    for (int q = 0; q < length; q++) row[q] = norm > 0 ? row[q] / norm : 0;
  }
  for (int i = 0; i < 2 * count; i++) {
    memset(&jumps[i * length], 0, flow->patch_rule.count * sizeof *jumps);
    deflate(length, weights, count, orthonormal, &jumps[i * length]);
    for (int q = 0; q < length; q++) jumps[i * length + q] *= 2 << basis->order;
  }
  free(orthonormal);
  return CF_OK;
}

CfStatus cf_penalty_projection(CfFlow *flow, CfGhostFacet *facet, CfError *error) {
  if (!facet->tables) {
    CF_TRY(cf_patch_tabulate_jumps(flow, facet, error));
    const CfPatchTables tables = cf_patch_tables(flow, facet);
    CF_TRY(project(flow, facet->point_count, tables.weights, &flow->velocity.basis,
                   tables.velocity_jumps, error));
    CF_TRY(project(flow, facet->point_count, tables.weights, &flow->pressure.basis,
                   tables.pressure_jumps, error));
  }
  cf_patch_penalise(flow, facet);
  return CF_OK;
}
