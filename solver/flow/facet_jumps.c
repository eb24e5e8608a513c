#include "flow/facet_jumps.h"

#include "flow/patch.h"
#include "geometry/series.h"
#include "support/status.h"

typedef struct {
  CfCellMap maps[2];
  int opposite; /* the first cell's corner */
} Pair;

/* Gives the point's barycentric coordinates in both cells and the normal, and returns its weight.
 */
static double place(const CfFlow *flow, const Pair *pair, const CfRulePoint *point,
                    double barycentric[2][CF_MAX_CORNERS], double normal[3]) {
  const CfAffine *affine = &pair->maps[0].affine;
  for (int c = 0, next = 0; c <= flow->dimension; c++)
    barycentric[0][c] = c == pair->opposite ? 0 : point->barycentric[next++];
  double x[3];
  cf_simplex_point(&affine->simplex, barycentric[0], x);
  cf_affine_barycentric(&pair->maps[1].affine, x, barycentric[1]);
  CfTensor derivative, inverse;
  cf_cell_map_apply(&pair->maps[0], barycentric[0], x, &derivative);
  const double volume = cf_invert_transposed(&derivative, &inverse) * affine->measure;
  cf_apply(&inverse, affine->gradients[pair->opposite], normal);
  const double area = flow->dimension * volume * cf_norm(normal);
  cf_normalise(normal);
  return point->weight * area * (flow->values.element.axisymmetric ? 2 * M_PI * x[0] : 1);
}

/* The rows get the coefficients of the series, so the weights take (j!)^2. */
static void tabulate_point(const CfFlow *flow, const Pair *pair, CfGhostFacet *facet, int q,
                           int derivatives) {
  const CfPatchTables tables = cf_patch_tables(flow, facet);
  const CfBasis *bases[2] = {&flow->velocity.basis, &flow->pressure.basis};
  double *rows[2] = {tables.velocity_jumps, tables.pressure_jumps};
  double barycentric[2][CF_MAX_CORNERS] = {0}, normal[3];
  double weight =
      place(flow, pair, &flow->jump_rule.points[q], barycentric, normal) * pow(facet->h, 3);
  for (int j = 1; j <= derivatives; j++) {
    tables.weights[q * derivatives + j - 1] = weight;
    weight *= 0.05 * pow(facet->h * (j + 1), 2);
  }
  for (int side = 0; side < 2; side++) {
    const CfLine line = cf_line(&pair->maps[side], barycentric[side], normal, derivatives);
    for (int field = 0; field < 2; field++) {
      const int count = bases[field]->count;
      CfSeries series[CF_MAX_NODES];
      cf_line_basis(&line, bases[field], series);
      for (int i = 0; i < count; i++)
        for (int j = 1; j <= derivatives; j++)
          rows[field][(side * count + i) * facet->point_count + q * derivatives + j - 1] =
              side ? -series[i][j] : series[i][j];
    }
  }
}

CfStatus cf_facet_tabulate_jumps(CfFlow *flow, CfGhostFacet *facet, int derivatives,
                                 CfError *error) {
  CF_TRY(cf_patch_allocate(flow, facet, flow->jump_rule.count * derivatives, error));
  Pair pair;
  pair.opposite = 0;
  while (flow->mesh.cells[facet->cells[0]].neighbours[pair.opposite] != facet->cells[1])
    pair.opposite++;
  for (int side = 0; side < 2; side++)
    cf_cell_map(&flow->mesh, &flow->deformation, facet->cells[side], &pair.maps[side]);
  for (int q = 0; q < flow->jump_rule.count; q++)
    tabulate_point(flow, &pair, facet, q, derivatives);
  for (int q = 0; q < facet->point_count; q++)
    cf_patch_tables(flow, facet).radii[q] = INFINITY; /* no hoop term */
  return CF_OK;
}
