/* In the Laplace-Beltrami form, which needs no curvature: tau <P, grad v'>, with P = I - n n^T, and
 * with axisymmetry tau <1, v'_r / r>. With a smoothed normal m of interface/normals.h, Winter
 * (2020) also has P = I - m m^T, and the product of both. */
#include "interface/normals.h"

static bool applies(const void *parameters) {
  return ((const CfTwoPhase *)parameters)->fluid->problem->interface.tension > 0;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfTwoPhase *two_phase = parameters;
  const CfProblem *problem = two_phase->fluid->problem;
  const CfProjector projector = cf_choice(problem, CF_OPTION_PROJECTOR);
  const double tension =
      problem->interface.tension * cf_velocity_weight(problem, cf_phase_at(two_phase->fluid, at));
  for (int q = 0; q < at->points.count; q++) {
    const double *normal = at->points.normal[q];
    double smooth[3] = {0};
    if (projector != CF_PROJECTOR_DISCRETE)
      cf_smooth_normal(two_phase, at->site.cell, at->points.x[q], smooth);
    CfFlowValue tested = {0};
    for (int c = 0; c < at->dimension; c++) {
      double *row = tested.gradient[c];
      row[c] = tension;
      cf_add_scaled(row, -tension * smooth[c], smooth, row);
      if (projector != CF_PROJECTOR_SMOOTHED) cf_add_scaled(row, -cf_dot(row, normal), normal, row);
    }
    if (at->axisymmetric && cf_choice(problem, CF_OPTION_OMIT) != CF_OMIT_HOOP_TENSION)
      tested.u[0] = tension / at->points.x[q][0];
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

const CfTerm cf_term_surface_tension = {"surface_tension", CF_OVER_INTERFACE, .applies = applies,
                                        .add_residual = add_residual};
