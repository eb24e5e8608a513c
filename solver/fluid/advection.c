#include "fluid/advection.h"

#include "fluid/frame.h"
#include "support/function.h"
#include "support/simd.h"
#include "support/status.h"

CF_VECTORISED CfStatus cf_find_advection(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfPathPoint *paths =
      at->site.side < 0 ? cf_path_points(fluid->derivative, at->site.piece) : NULL;
  const CfModel model = fluid->convection.model;
  const double density = cf_material_at(fluid, at).density,
               factor = density * fluid->convection.strength;
  const int count = at->points.count;
  if (model != CF_NAVIER_STOKES)
    CF_TRY(cf_function_evaluate(model == CF_OSEEN ? fluid->problem->advection : (CfFunction){0},
                                "fluid.advection", 3, count, at->points.x[0], at->time,
                                at->vectors[0], NULL, error));
  for (int c = 0; c < 3 && c < at->dimension; c++) {
    double *restrict row = at->rows[c];
    const double frame = cf_frame_velocity(fluid)[c];
    for (int q = 0; q < count; q++)
      row[q] = factor * (model == CF_NAVIER_STOKES ? cf_u(at)[c][q] - frame : at->vectors[q][c]);
    for (int q = 0; q < count && paths; q++) row[q] -= density * paths[q].velocity[c];
  }
  return CF_OK;
}
