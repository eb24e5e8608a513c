/* Integrals of the solution: through a side, and over the fluid. */
#include "output/solution.h"

#include "fluid/values.h"
#include "support/status.h"
#include <string.h>

static bool lies_in_side(const CfDiscretisation *d, CfFacet facet, int side) {
  const CfMesh *mesh = &d->geometry.mesh;
  if (d->problem->imported)
    return cf_imported_includes(d->problem->imported, side,
                                cf_mesh_wall(mesh, facet.cell, facet.facet));
  return cf_mesh_side(mesh, facet.cell, facet.facet) == side;
}

CfStatus cf_side_flow_rate(CfDiscretisation *d, int side, double *rate, CfError *error) {
  const CfMesh *mesh = &d->geometry.mesh;
  const CfPiece *pieces = d->geometry.domain.pieces;
  *rate = 0;
  if (!cf_problem_side_name(d->problem, side))
    return CF_FAIL(error, CF_BAD_INPUT, "boundaries", "there is no side number %d", side);
  for (int i = 0; i < mesh->wall_count + mesh->seam_count; i++) {
    const CfFacet facet = cf_mesh_boundary_facet(mesh, i);
    for (int piece = lies_in_side(d, facet, side) ? facet.cell : -1; piece >= 0;
         piece = pieces[piece].next) {
      if (!(pieces[piece].wet_facets >> facet.facet & 1)) continue;
      const CfValues *at = cf_evaluator_enter(&d->evaluator, piece);
      CF_TRY(cf_evaluator_wall(&d->evaluator, facet.facet, error));
      for (int q = 0; q < at->points.count; q++)
        *rate += at->points.weight[q] * cf_dot(cf_flow_value(at, q).u, at->points.normal[q]);
    }
  }
  return CF_OK;
}

static double integrate_values(const CfDiscretisation *d, CfIntegrand *integrand, void *context) {
  enum { BATCH = 32 };
  const CfValues *at = &d->evaluator.values;
  double sum = 0;
  for (int first = 0; first < at->points.count; first += BATCH) {
    const int count = at->points.count - first < BATCH ? at->points.count - first : BATCH;
    CfFlowPoint points[BATCH];
    double results[BATCH];
    for (int i = 0; i < count; i++) {
      const CfFlowValue field = cf_flow_value(at, first + i);
      cf_copy(at->points.x[first + i], points[i].x);
      cf_copy(field.u, points[i].velocity);
      memcpy(points[i].gradient, field.gradient, sizeof field.gradient);
      points[i].pressure = field.p;
      points[i].inner = cf_phase_at(&d->fluid, at) == CF_INNER;
    }
    integrand(context, count, points, d->geometry.solid.time, results);
    for (int i = 0; i < count; i++)
      if (at->points.weight[first + i] > 0) sum += at->points.weight[first + i] * results[i];
  }
  return sum;
}

CfStatus cf_integrate(CfDiscretisation *d, CfIntegrand *integrand, void *context, double *integral,
                      CfError *error) {
  *integral = 0;
  for (int piece = 0; piece < d->geometry.domain.piece_count; piece++) {
    if (!cf_domain_is_active(&d->geometry.domain, d->geometry.domain.pieces[piece].cell)) continue;
    cf_evaluator_enter(&d->evaluator, piece);
    CF_TRY(cf_evaluator_volume(&d->evaluator, error));
    *integral += integrate_values(d, integrand, context);
  }
  return CF_OK;
}
