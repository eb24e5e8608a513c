/* What cutfem/flow.h and cutfem/output.h read off a flow. */
#include "simulation/flow.h"

#include "output/drawing.h"
#include "rigid/contact.h"
#include "stepping/loads.h"
#include "support/status.h"

static const CfSlab *slab_of(const CfFlow *flow) {
  return flow->stepper ? flow->stepper->slab : NULL;
}

static CfStatus start_load(const CfFlow *flow, int body, CfLoad *load, CfError *error) {
  *load = (CfLoad){0};
  if (cf_problem_body_name(flow->problem, body)) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no body number %d", body);
}

CfStatus cf_flow_body_load(CfFlow *flow, int body, CfLoad *load, CfError *error) {
  CF_TRY(start_load(flow, body, load, error));
  return cf_load_on_body(cf_flow_discretisation(flow), slab_of(flow), body, load, error);
}

CfStatus cf_flow_body_load_by(CfFlow *flow, int body, const char *method, CfLoad *load,
                              CfError *error) {
  CF_TRY(start_load(flow, body, load, error));
  return cf_load_on_body_by(cf_flow_discretisation(flow), slab_of(flow), body, method, load, error);
}

CfLoad cf_flow_body_contact(const CfFlow *flow, int body) {
  return cf_contact_load(&cf_flow_discretisation(flow)->bodies, body);
}

double cf_flow_body_gap(const CfFlow *flow, int body) {
  return body < 0 ? NAN : cf_gaps_narrowest(&cf_flow_discretisation(flow)->bodies.gaps, body);
}

CfBodyState cf_flow_body_state(const CfFlow *flow, int body) {
  if (!cf_problem_body_name(flow->problem, body))
    return (CfBodyState){{NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}};
  const CfDiscretisation *d = cf_flow_discretisation(flow);
  CfBodyState state = d->geometry.solid.bodies[body].state;
  cf_copy(&cf_rigid_velocities(&d->fluid, body)[CF_MOVE_X], state.velocity);
  cf_copy(&cf_rigid_velocities(&d->fluid, body)[CF_TURN_X], state.spin);
  if (flow->stepper && flow->problem->bodies[body]->shape == CF_SHAPE_BALL) /* it shows no angle */
    cf_copy(flow->stepper->poses[body].angle, state.angle);
  return state;
}

CfMass cf_flow_body_mass(const CfFlow *flow, int body) {
  return cf_body_mass(&cf_flow_discretisation(flow)->bodies, body, cf_flow_body_state(flow, body));
}

CfSurroundings cf_flow_surroundings(const CfFlow *flow, int body) {
  return cf_surroundings_of(&cf_flow_discretisation(flow)->surveys, body);
}

CfStatus cf_flow_norms_here(CfFlow *flow, const CfNormRequest *request, CfNorms *norms,
                            CfError *error) {
  const CfSlab *slab = slab_of(flow);
  CfNorms sums = {0};
  *norms = sums;
  if (!slab) CF_TRY(cf_add_squared_norms(cf_flow_discretisation(flow), request, 1, &sums, error));
  for (int m = 0; slab && m < slab->moment_count; m++)
    CF_TRY(
        cf_add_squared_norms(slab->moments[m].at, request, slab->moments[m].weight, &sums, error));
  *norms = (CfNorms){sqrt(sums.velocity_l2), sqrt(sums.velocity_h1), sqrt(sums.pressure_l2),
                     sqrt(sums.divergence_l2)};
  return CF_OK;
}

CfStatus cf_flow_surface_norms(CfFlow *flow, CfFunction velocity, CfFunction pressure,
                               CfNorms *norms, CfError *error) {
  return cf_flow_norms_here(
      flow, &(CfNormRequest){{velocity, velocity}, {pressure, pressure}, .on_surface = true}, norms,
      error);
}

bool cf_flow_doubt(const CfFlow *flow, int index, CfDoubt *doubt) {
  return cf_review_doubt(&flow->review, cf_flow_discretisation(flow), index, doubt);
}

double cf_flow_statistic(const CfFlow *flow, int index) {
  return cf_statistic_name(index) ? flow->statistics.value[index] : NAN;
}

CfStatus cf_flow_sample(CfFlow *flow, int count, const double *points, double *velocities,
                        double *pressures, CfError *error) {
  return cf_sample(cf_flow_discretisation(flow), count, points, velocities, pressures, error);
}

CfStatus cf_flow_sample_stress(CfFlow *flow, int count, const double *points, double *stresses,
                               CfError *error) {
  return cf_sample_stress(cf_flow_discretisation(flow), count, points, stresses, error);
}

CfStatus cf_flow_sample_gradient(CfFlow *flow, int count, const double *points, double *gradients,
                                 CfError *error) {
  return cf_sample_gradient(cf_flow_discretisation(flow), count, points, gradients, error);
}

CfStatus cf_flow_rate(CfFlow *flow, int side, double *rate, CfError *error) {
  return cf_side_flow_rate(cf_flow_discretisation(flow), side, rate, error);
}

CfStatus cf_flow_integrate(CfFlow *flow, CfIntegrand *integrand, void *context, double *integral,
                           CfError *error) {
  return cf_integrate(cf_flow_discretisation(flow), integrand, context, integral, error);
}

CfStatus cf_flow_write_vtu(CfFlow *flow, const char *path, CfError *error) {
  return cf_write_vtu(cf_flow_discretisation(flow), path, error);
}

CfStatus cf_flow_write_mesh(const CfFlow *flow, const char *path, CfError *error) {
  return cf_write_mesh(cf_flow_discretisation(flow), path, error);
}

CfStatus cf_flow_visit_outline(CfFlow *flow, CfOutline outline, CfPolylineVisitor *visit,
                               void *context, CfError *error) {
  return cf_visit_outline(cf_flow_discretisation(flow), outline, visit, context, error);
}

CfStatus cf_flow_visit_section(CfFlow *flow, double z, CfOutline outline, CfPolylineVisitor *visit,
                               void *context, CfError *error) {
  return cf_visit_section(cf_flow_discretisation(flow), z, outline, visit, context, error);
}

CfStatus cf_flow_visit_skin(CfFlow *flow, CfTriangleVisitor *visit, void *context, CfError *error) {
  return cf_visit_skin(cf_flow_discretisation(flow), visit, context, error);
}
