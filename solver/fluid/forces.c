#include "fluid/forces.h"

#include "fluid/surface.h"
#include "support/status.h"

static void add_load(const CfFluid *fluid, const CfValues *at, CfLoad *load) {
  for (int q = 0; q < at->points.count; q++) {
    double traction[3], arm[3], moment[3];
    const CfFlowValue field = cf_flow_value(at, q);
    cf_surface_traction(fluid, at, q, &field, at->vectors[q], at->tensors[q], traction);
    cf_subtract(at->points.x[q], cf_surface_centre(fluid, at), arm);
    cf_cross(arm, traction, moment);
    /* n points into the body. */
    cf_add_scaled(load->force, -at->points.weight[q], traction, load->force);
    cf_add_scaled(load->torque, -at->points.weight[q], moment, load->torque);
  }
}

CfStatus cf_fluid_load(const CfFluid *fluid, CfEvaluator *evaluator, int body, bool by_stress,
                       CfLoad *load, CfError *error) {
  const CfDomain *domain = &fluid->geometry->domain;
  const CfPlacedBody *placed = &fluid->geometry->solid.bodies[body];
  CfFluid chosen = *fluid;
  chosen.by_stress = by_stress;
  *load = (CfLoad){0};
  for (int piece = 0; piece < domain->piece_count; piece++)
    for (int image = placed->first - 1; domain->pieces[piece].surface.count > 0 &&
                                        (image = cf_domain_next_image(domain, piece, image)) >= 0 &&
                                        image < placed->end;) {
      CfValues *at = cf_evaluator_enter(evaluator, piece);
      CF_TRY(cf_evaluator_surface(evaluator, image, error));
      CF_TRY(cf_surface_prepare(&chosen, at, error));
      add_load(&chosen, at, load);
    }
  /* Round the axis, all else cancels. */
  if (evaluator->values.axisymmetric) *load = (CfLoad){.force = {0, load->force[1], 0}};
  return CF_OK;
}
