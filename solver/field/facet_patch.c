#include "field/facet_patch.h"

#include "support/simd.h"
#include "support/status.h"

void cf_patch_place(const CfEvaluator *evaluator, const int pieces[2], int facet,
                    CfFacetPatch *patch) {
  const CfCutMesh *geometry = evaluator->dofs->geometry;
  patch->evaluator = evaluator;
  patch->facet = facet;
  for (int side = 0; side < 2; side++) {
    patch->pieces[side] = pieces[side];
    patch->cells[side] = geometry->domain.pieces[pieces[side]].cell;
  }
  patch->h =
      (geometry->mesh.shapes[patch->cells[0]].h + geometry->mesh.shapes[patch->cells[1]].h) / 2;
}

CfPatchTables cf_patch_tables(const CfFacetPatch *patch) {
  const CfDofs *dofs = patch->evaluator->dofs;
  const int points = patch->point_count;
  CfPatchTables tables = {patch->tables, patch->tables + points, {patch->tables + 2 * points}};
  for (int f = 1; f < dofs->field_count; f++)
    tables.jumps[f] = tables.jumps[f - 1] + 2 * points * dofs->fields[f - 1].space.basis.count;
  return tables;
}

CfStatus cf_patch_allocate(CfFacetPatch *patch, int count, CfError *error) {
  const CfDofs *dofs = patch->evaluator->dofs;
  size_t rows = 2;
  for (int f = 0; f < dofs->field_count; f++) rows += 2 * (size_t)dofs->fields[f].space.basis.count;
  patch->point_count = cf_padded(count);
  return CF_ALLOCATE(patch->tables, rows * patch->point_count + CF_LANES, error);
}

void cf_patch_maps(const CfFacetPatch *patch, CfCellMap *maps) {
  const CfCutMesh *geometry = patch->evaluator->dofs->geometry;
  cf_cut_mesh_map(geometry, patch->cells[0], &maps[0]);
  cf_neighbour_map(&geometry->mesh, &geometry->deformation, patch->cells[0], patch->facet,
                   &maps[1]);
}

int cf_patch_slots(const CfFacetPatch *patch, int field, int component, int *restrict slots) {
  const CfField *of = &patch->evaluator->dofs->fields[field];
  const int count = of->space.basis.count;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < count; i++)
      *slots++ = cf_field_slots(of, patch->pieces[side])[i] + component;
  return 2 * count;
}

static CfPlaces places_from(double rows[CF_MAX_CORNERS][CF_MAX_PATCH_POINTS], int first,
                            int stride) {
  return (CfPlaces){stride, {&rows[0][first], &rows[1][first], &rows[2][first], &rows[3][first]}};
}

CfStatus cf_patch_tabulate_jumps(CfFacetPatch *patch, CfError *error) {
  const CfRule *rule = &patch->evaluator->patch_rule;
  const int size = rule->count, padded = (size + CF_LANES - 1) / CF_LANES * CF_LANES;
  CF_TRY(cf_patch_allocate(patch, 2 * size, error));
  const CfPatchTables tables = cf_patch_tables(patch);
  CfCellMap maps[2];
  cf_patch_maps(patch, maps);
  /* The second cell's points overwrite the padding of the first's. */
  double rows[2][CF_MAX_CORNERS][CF_MAX_PATCH_POINTS], weights[CF_MAX_PATCH_POINTS],
      radii[CF_MAX_PATCH_POINTS];
  for (int side = 0; side < 2; side++) {
    const int first = side * size;
    for (int q = 0; q < padded; q++) {
      const CfRulePoint *point = &rule->points[q < size ? q : 0];
      for (int c = 0; c <= patch->evaluator->values.dimension; c++)
        rows[side][c][first + q] = point->barycentric[c];
      weights[first + q] = point->weight * maps[side].affine.measure;
    }
    const CfPlaces own = places_from(rows[side], first, padded);
    CfPlaces other = places_from(rows[!side], first, padded);
    CF_KERNEL(carry_over)(&maps[side], &maps[!side], &own, &other, &weights[first], &radii[first]);
  }
  for (int q = 0; q < patch->point_count; q++) {
    tables.radii[q] = radii[q < 2 * size ? q : 0];
    for (int i = 0; i < 2 * CF_MAX_CORNERS && q >= 2 * size; i++) rows[i % 2][i / 2][q] = 0;
    if (q >= 2 * size) continue;
    /* A point that the other cell's map does not reach is left out, which stays consistent. */
    patch->lost_points += weights[q] == 0;
    tables.weights[q] =
        weights[q] * (patch->evaluator->values.axisymmetric ? 2 * M_PI * radii[q] : 1);
  }
  const CfDofs *dofs = patch->evaluator->dofs;
  for (int side = 0; side < 2; side++) {
    const CfPlaces places = places_from(rows[side], 0, patch->point_count);
    for (int f = 0; f < dofs->field_count; f++) {
      const CfBasis *basis = &dofs->fields[f].space.basis;
      CF_KERNEL(evaluate_basis)
      (basis, &places, side ? -1 : 1, tables.jumps[f] + side * basis->count * places.stride);
    }
  }
  return CF_OK;
}
