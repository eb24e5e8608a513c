#include "flow/stabilisation/scales.h"

#include "flow/frame.h"
#include "flow/ghost_facets.h"
#include <string.h>

static void take_from_state(CfFlow *flow) {
  const CfBasis *basis = &flow->velocity.basis;
  for (int i = 0; i < basis->count; i++)
    for (int corner = 0; corner <= flow->dimension; corner++)
      for (int cell = 0; basis->indices[i][corner] == basis->order && cell < flow->mesh.cell_count;
           cell++) {
        const int slot = flow->dimension * cf_space_nodes(&flow->velocity, cell)[i];
        if (flow->in_use[slot])
          for (int c = 0; c < flow->dimension; c++)
            flow->advections[flow->mesh.cells[cell].vertices[corner]][c] =
                flow->state[slot + c] - cf_frame_velocity(flow)[c];
      }
}

CfStatus cf_scales_update(CfFlow *flow, CfError *error) {
  if (!flow->advections) return CF_OK;
  const int count = flow->mesh.vertex_count;
  const CfFunction given = flow->problem->advection;
  memset(flow->advections, 0, count * sizeof *flow->advections);
  if (flow->convection.model == CF_NAVIER_STOKES) take_from_state(flow);
  if (flow->convection.model == CF_OSEEN)
    given.evaluate(given.context, count, flow->mesh.points[0], flow->time, flow->advections[0],
                   NULL);
  for (int i = 0; i < count; i++) { /* a given field may be singular in a solid */
    double *b = flow->advections[i];
    if (!isfinite(cf_norm(b))) b[0] = b[1] = b[2] = 0;
    cf_scale(flow->convection.strength, b, b);
  }
  return cf_ghost_facets_update(flow, error);
}

CfScales cf_cell_scales(const CfFlow *flow, int cell) {
  const CfProblem *problem = flow->problem;
  const double h = flow->mesh.shapes[cell].h;
  const double inertia = flow->inertia.present > 0 ? flow->inertia.present
                         : flow->inertia.past      ? 1 / problem->step
                                                   : 0;
  double square = 0;
  for (int corner = 0; corner <= flow->dimension; corner++) {
    const double *b = flow->advections[flow->mesh.cells[cell].vertices[corner]];
    square = fmax(square, cf_dot(b, b));
  }
  CfScales scales = {h, sqrt(square), problem->density * (problem->reaction + inertia) * h * h, 0};
  scales.viscosity =
      problem->viscosity + problem->density * scales.speed * h / 6 + scales.reaction / 12;
  return scales;
}

CfScales cf_facet_scales(const CfFlow *flow, const int cells[2]) {
  const CfScales a = cf_cell_scales(flow, cells[0]), b = cf_cell_scales(flow, cells[1]);
  return (CfScales){(a.h + b.h) / 2, (a.speed + b.speed) / 2, (a.reaction + b.reaction) / 2,
                    (a.viscosity + b.viscosity) / 2};
}
