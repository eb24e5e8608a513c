#include "assembly/jump_penalty.h"

#include "support/simd.h"
#include <string.h>

typedef struct {
  CfTable jumps;
  int slots[CF_MAX_PATCH], rows[CF_MAX_PATCH];
  double weights[CF_MAX_PATCH_POINTS];
} Component;

static bool has_hoop(const CfFacetPatch *patch, int field) {
  return patch->evaluator->values.axisymmetric &&
         patch->evaluator->dofs->fields[field].components > 1;
}

CF_INLINE void prepare(const CfFacetPatch *patch, const CfPatchTables *tables, int field, int c,
                       Component *own) {
  const double *support = patch->evaluator->dofs->support, factor = patch->weights[field];
  const int size = cf_patch_slots(patch, field, c, own->slots), count = patch->point_count;
  own->jumps = (CfTable){tables->jumps[field], size, count};
  for (int i = 0; i < size; i++)
    own->rows[i] = patch->one_way && support[own->slots[i]] > 0 ? -1 : own->slots[i];
  for (int q = 0; q < count; q++) own->weights[q] = factor * tables->weights[q];
  if (c == 0 && has_hoop(patch, field))
    for (int q = 0; q < count; q++)
      own->weights[q] *= 1 + patch->h * patch->h / (tables->radii[q] * tables->radii[q]);
}

/* The continued polynomials are large at high order. So the residual is formed from the jumps,
 * never as the matrix times the state: its round-off then lies where the penalty itself removes it.
 */
CF_VECTORISED void cf_jump_penalty_add_residual(const CfFacetPatch *patch, CfLocalSystem *local) {
  const CfDofs *dofs = patch->evaluator->dofs;
  const CfPatchTables tables = cf_patch_tables(patch);
  for (int f = 0; f < dofs->field_count; f++)
    for (int c = 0; c < dofs->fields[f].components && patch->weights[f] != 0; c++) {
      Component own;
      prepare(patch, &tables, f, c, &own);
      double state[CF_MAX_PATCH], residual[CF_MAX_PATCH], at_points[CF_MAX_PATCH_POINTS];
      for (int i = 0; i < own.jumps.count; i++) {
        state[i] = dofs->state[own.slots[i]];
        residual[i] = 0;
      }
      CF_KERNEL(combine)(own.jumps, state, own.jumps.stride, at_points);
      for (int q = 0; q < own.jumps.stride; q++) at_points[q] *= own.weights[q];
      CF_KERNEL(project)(own.jumps, at_points, own.jumps.stride, residual);
      for (int i = 0; i < own.jumps.count; i++)
        if (own.rows[i] >= 0) local->global_residual[own.rows[i]] += residual[i];
    }
}

CF_VECTORISED void cf_jump_penalty_add_jacobian(const CfFacetPatch *patch, CfLocalSystem *local) {
  const CfDofs *dofs = patch->evaluator->dofs;
  const CfPatchTables tables = cf_patch_tables(patch);
  for (int f = 0; f < dofs->field_count; f++)
    for (int c = 0; c < dofs->fields[f].components && patch->weights[f] != 0; c++) {
      Component own;
      prepare(patch, &tables, f, c, &own);
      const int size = own.jumps.count;
      if (c == 0 || has_hoop(patch, f)) {
        memset(local->jacobian, 0, sizeof(double) * size * size);
        CF_KERNEL(add_products)
        (own.jumps, own.jumps, own.weights, own.jumps.stride, local->jacobian, size);
      }
      cf_local_add_entries(local, size, own.rows, size, own.slots, local->jacobian);
    }
}
