#include "fluid/scales.h"

#include "fluid/frame.h"
#include <string.h>

static void take_from_state(CfFluid *fluid) {
  const CfField *velocity = &fluid->dofs->fields[CF_U];
  const CfBasis *basis = &velocity->space.basis;
  const CfMesh *mesh = &fluid->geometry->mesh;
  for (int i = 0; i < basis->count; i++)
    for (int corner = 0; corner <= basis->dimension; corner++)
      for (int cell = 0; basis->indices[i][corner] == basis->order && cell < mesh->cell_count;
           cell++) {
        const int slot = cf_field_slots(velocity, cell)[i];
        for (int c = 0; c < 3 && c < basis->dimension && fluid->dofs->in_use[slot]; c++)
          fluid->advections[mesh->cells[cell].vertices[corner]][c] =
              fluid->dofs->state[slot + c] - cf_frame_velocity(fluid)[c];
      }
}

void cf_scales_update(CfFluid *fluid) {
  const int count = fluid->geometry->mesh.vertex_count;
  const CfFunction given = fluid->problem->advection;
  memset(fluid->advections, 0, count * sizeof *fluid->advections);
  if (fluid->convection.model == CF_NAVIER_STOKES) take_from_state(fluid);
  if (fluid->convection.model == CF_OSEEN)
    given.evaluate(given.context, count, fluid->geometry->mesh.points[0],
                   fluid->geometry->solid.time, fluid->advections[0], NULL);
  for (int i = 0; i < count; i++) { /* a given field may be singular in a solid */
    double *b = fluid->advections[i];
    if (!isfinite(cf_norm(b))) b[0] = b[1] = b[2] = 0;
    cf_scale(fluid->convection.strength, b, b);
  }
}

CfScales cf_cell_scales(const CfFluid *fluid, int cell) {
  const CfProblem *problem = fluid->problem;
  const double h = fluid->geometry->mesh.shapes[cell].h;
  const CfMaterial material = cf_material_in(fluid, cell);
  const double inertia = fluid->derivative->present > 0 ? fluid->derivative->present
                         : fluid->derivative->past      ? 1 / problem->step
                                                        : 0;
  double square = 0;
  for (int corner = 0; corner <= problem->box.dimension; corner++) {
    const double *b = fluid->advections[fluid->geometry->mesh.cells[cell].vertices[corner]];
    square = fmax(square, cf_dot(b, b));
  }
  CfScales scales = {h, sqrt(square), material.density * (problem->reaction + inertia) * h * h, 0};
  scales.viscosity =
      material.viscosity + material.density * scales.speed * h / 6 + scales.reaction / 12;
  return scales;
}

CfScales cf_facet_scales(const CfFluid *fluid, const int cells[2]) {
  const CfScales a = cf_cell_scales(fluid, cells[0]), b = cf_cell_scales(fluid, cells[1]);
  return (CfScales){(a.h + b.h) / 2, (a.speed + b.speed) / 2, (a.reaction + b.reaction) / 2,
                    (a.viscosity + b.viscosity) / 2};
}
