#include "field/facet_jumps.h"

#include "geometry/series.h"
#include "support/status.h"

/* Gives the point's barycentric coordinates in both cells and the normal, and returns its weight.
 */
static double place(const CfFacetPatch *patch, const CfCellMap *maps, const CfRulePoint *point,
                    double barycentric[2][CF_MAX_CORNERS], double normal[3]) {
  const CfAffine *affine = &maps[0].affine;
  for (int c = 0, next = 0; c <= affine->simplex.dimension; c++)
    barycentric[0][c] = c == patch->facet ? 0 : point->barycentric[next++];
  double x[3];
  cf_simplex_point(&affine->simplex, barycentric[0], x);
  cf_affine_barycentric(&maps[1].affine, x, barycentric[1]);
  CfTensor derivative, inverse;
  cf_cell_map_apply(&maps[0], barycentric[0], x, &derivative);
  const double volume = cf_invert_transposed(&derivative, &inverse) * affine->measure;
  cf_apply(&inverse, affine->gradients[patch->facet], normal);
  const double area = affine->simplex.dimension * volume * cf_norm(normal);
  cf_normalise(normal);
  return point->weight * area * (patch->evaluator->values.axisymmetric ? 2 * M_PI * x[0] : 1);
}

/* The rows get the coefficients of the series, so the weights take (j!)^2. */
static void tabulate_point(CfFacetPatch *patch, const CfCellMap *maps, int q, int derivatives) {
  const CfPatchTables tables = cf_patch_tables(patch);
  const CfDofs *dofs = patch->evaluator->dofs;
  double barycentric[2][CF_MAX_CORNERS] = {0}, normal[3];
  double weight = place(patch, maps, &patch->evaluator->jump_rule.points[q], barycentric, normal) *
                  pow(patch->h, 3);
  for (int j = 1; j <= derivatives; j++) {
    tables.weights[q * derivatives + j - 1] = weight;
    weight *= 0.05 * pow(patch->h * (j + 1), 2);
  }
  for (int side = 0; side < 2; side++) {
    const CfLine line = cf_line(&maps[side], barycentric[side], normal, derivatives);
    for (int field = 0; field < dofs->field_count; field++) {
      const int count = dofs->fields[field].space.basis.count;
      CfSeries series[CF_MAX_NODES];
      cf_line_basis(&line, &dofs->fields[field].space.basis, series);
      for (int i = 0; i < count; i++)
        for (int j = 1; j <= derivatives; j++)
          tables.jumps[field][(side * count + i) * patch->point_count + q * derivatives + j - 1] =
              side ? -series[i][j] : series[i][j];
    }
  }
}

CfStatus cf_facet_tabulate_jumps(CfFacetPatch *patch, int derivatives, CfError *error) {
  CF_TRY(cf_patch_allocate(patch, patch->evaluator->jump_rule.count * derivatives, error));
  CfCellMap maps[2];
  cf_patch_maps(patch, maps);
  for (int q = 0; q < patch->evaluator->jump_rule.count; q++)
    tabulate_point(patch, maps, q, derivatives);
  for (int q = 0; q < patch->point_count; q++)
    cf_patch_tables(patch).radii[q] = INFINITY; /* no hoop term */
  return CF_OK;
}
