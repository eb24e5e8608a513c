/* Integrals of the solution: through a side, and over the fluid. */
#include "flow/walls.h"

#include "support/status.h"
#include <string.h>

CfStatus cf_flow_rate(CfFlow *flow, int side, double *rate, CfError *error) {
  const CfValues *values = &flow->values;
  *rate = 0;
  if (!cf_problem_side_name(flow->problem, side))
    return CF_FAIL(error, CF_BAD_INPUT, "boundaries", "there is no side number %d", side);
  for (const CfFacet *wall = flow->mesh.walls; wall < flow->mesh.walls + flow->mesh.wall_count;
       wall++) {
    const int own = cf_wet_wall(flow, wall->cell, wall->facet);
    const CfGivenMesh *given = flow->problem->given;
    if (own < 0 || !(given ? cf_given_includes(given, side, own) : own == side)) continue;
    cf_flow_enter_cell(flow, wall->cell);
    CF_TRY(cf_flow_wall_values(flow, wall->cell, wall->facet, error));
    for (int q = 0; q < values->at.count; q++)
      *rate += values->at.weight[q] * cf_dot(cf_values_get(values, q).u, values->at.normal[q]);
  }
  return CF_OK;
}

static double integrate_values(const CfFlow *flow, CfIntegrand *integrand, void *context) {
  enum { BATCH = 32 };
  const CfValues *values = &flow->values;
  double sum = 0;
  for (int first = 0; first < values->at.count; first += BATCH) {
    const int count = values->at.count - first < BATCH ? values->at.count - first : BATCH;
    CfFlowPoint points[BATCH];
    double results[BATCH];
    for (int i = 0; i < count; i++) {
      const CfFieldValue field = cf_values_get(values, first + i);
      cf_copy(values->at.x[first + i], points[i].x);
      cf_copy(field.u, points[i].velocity);
      memcpy(points[i].gradient, field.gradient, sizeof field.gradient);
      points[i].pressure = field.p;
    }
    integrand(context, count, points, flow->time, results);
    for (int i = 0; i < count; i++)
      if (values->at.weight[first + i] > 0) sum += values->at.weight[first + i] * results[i];
  }
  return sum;
}

CfStatus cf_flow_integrate(CfFlow *flow, CfIntegrand *integrand, void *context, double *integral,
                           CfError *error) {
  *integral = 0;
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&flow->domain, cell)) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_values(flow, cell, error));
    *integral += integrate_values(flow, integrand, context);
  }
  return CF_OK;
}
