#include "flow/surface.h"

#include "flow/frame.h"
#include "flow/slip/navier.h"
#include "support/field.h"
#include "support/status.h"
#include <string.h>

void cf_rigid_field(const CfFlow *flow, int body, const double *velocities, const double x[3],
                    double velocity[3], double gradient[3][3]) {
  const double *spin = &velocities[CF_TURN_X];
  double arm[3];
  cf_subtract(x, flow->solid.bodies[body].state.centre, arm);
  cf_cross(spin, arm, velocity);
  cf_add_scaled(velocity, 1, &velocities[CF_MOVE_X], velocity);
  for (int i = 0; i < 3; i++) {
    gradient[i][i] = 0;
    gradient[i][(i + 1) % 3] = -spin[(i + 2) % 3];
    gradient[i][(i + 2) % 3] = spin[(i + 1) % 3];
  }
}

static CfStatus blend_velocity(CfFlow *flow, const CfBody *body, const double *places,
                               CfError *error) {
  CfValues *values = &flow->values;
  const CfSubject subject = cf_subject("bodies", body->name, "velocity");
  memset(values->vectors, 0, values->at.count * sizeof *values->vectors);
  memset(values->tensors, 0, values->at.count * sizeof *values->tensors);
  for (int q = 0; q < values->at.count; q++)
    for (int i = 0; i < flow->blend.count; i++) {
      double velocity[3], gradient[3][3];
      CF_TRY(cf_field_evaluate(body->surface_velocity, subject.text, 3, 1, &places[3 * q],
                               flow->blend.times[i], velocity, gradient[0], error));
      cf_add_scaled(values->vectors[q], flow->blend.weights[i], velocity, values->vectors[q]);
      for (int c = 0; c < 3; c++)
        cf_add_scaled(values->tensors[q][c], flow->blend.weights[i], gradient[c],
                      values->tensors[q][c]);
    }
  return CF_OK;
}

static CfStatus find_velocity(CfFlow *flow, int index, CfError *error) {
  CfValues *values = &flow->values;
  const CfBody *body = flow->problem->bodies[index];
  double(*places)[3] = values->at.x;
  if (flow->has_general_surface) {
    CF_TRY(cf_navier_locate(flow, index, error));
    places = (double(*)[3])values->table;
    for (int q = 0; q < values->at.count; q++) cf_copy(flow->navier_points[q].x, places[q]);
  }
  if (body->has_surface_velocity && flow->blend.count > 0)
    return blend_velocity(flow, body, places[0], error);
  if (body->has_surface_velocity)
    return cf_field_evaluate(
        body->surface_velocity, cf_subject("bodies", body->name, "velocity").text, 3,
        values->at.count, places[0], flow->time, values->vectors[0], values->tensors[0][0], error);
  for (int q = 0; q < values->at.count; q++)
    cf_rigid_field(flow, index, &flow->state[cf_body_slot(flow, index, CF_MOVE_X)], places[q],
                   values->vectors[q], values->tensors[q]);
  return CF_OK;
}

/* How fast a level set that depends on time moves along the normal, in its body's frame. */
static double speed_of_shape(const CfFlow *flow, int body, int q) {
  const CfPlacedBody *placed = &flow->solid.bodies[body];
  if (!placed->body->deforming || placed->body->shape != CF_SHAPE_LEVEL_SET) return 0;
  const CfFunction shape = placed->body->level_set;
  const double span = fmin(1e-3 * flow->problem->step, flow->time);
  double x[3], now, before, gradient[3];
  cf_subtract(flow->values.at.x[q], placed->state.centre, x);
  cf_apply_transposed(&placed->rotation, x, x);
  shape.evaluate(shape.context, 1, x, flow->time - span, &before, gradient);
  shape.evaluate(shape.context, 1, x, flow->time, &now, gradient);
  cf_apply(&placed->rotation, gradient, gradient);
  const double speed = (before - now) / span /
                       copysign(cf_norm(gradient), cf_dot(gradient, flow->values.at.normal[q]));
  return isfinite(speed) ? speed : 0;
}

CfStatus cf_surface_prepare(CfFlow *flow, int body, CfError *error) {
  CfValues *values = &flow->values;
  const CfProblem *problem = flow->problem;
  const CfModel model = cf_implicit_model(flow);
  if (values->at.count == 0) return CF_OK;
  CF_TRY(find_velocity(flow, body, error));
  /* Navier-Stokes is advected by g there, which keeps the term smooth in u. */
  double(*advection)[3] = values->vectors;
  if (model == CF_OSEEN) {
    advection = (double(*)[3])values->table;
    CF_TRY(cf_field_evaluate(problem->advection, "fluid.advection", 3, values->at.count,
                             values->at.x[0], flow->time, advection[0], NULL, error));
  }
  const double density = model == CF_STOKES ? 0 : problem->density * flow->convection.strength;
  const double viscous = cf_option(flow, CF_OPTION_SIGMA) * problem->viscosity / values->at.h;
  for (int q = 0; q < values->at.count; q++) {
    double inflow = cf_dot(cf_frame_velocity(flow), values->at.normal[q]) -
                    cf_dot(advection[q], values->at.normal[q]);
    if (problem->step > 0) { /* then the surface really moves */
      double rigid[3], gradient[3][3];
      cf_rigid_field(flow, body, &flow->state[cf_body_slot(flow, body, CF_MOVE_X)], values->at.x[q],
                     rigid, gradient);
      inflow += cf_dot(rigid, values->at.normal[q]) + speed_of_shape(flow, body, q);
    }
    values->scalars[q] = (flow->has_general_surface ? 0 : viscous) + density * fmax(0, inflow);
  }
  return flow->has_general_surface ? cf_navier_prepare(flow, body, error) : CF_OK;
}

/* (grad u)^T n for a divergence-free u, from its derivatives along the surface alone:
 *   P (grad g)^T n - (div_surface g) n,   P = I - n n^T.  */
static void transposed_part(const CfFlow *flow, int q, const double velocity[3],
                            double gradient[3][3], double out[3]) {
  const double *normal = flow->values.at.normal[q];
  double divergence = flow->values.element.axisymmetric ? velocity[0] / flow->values.at.x[q][0] : 0;
  out[0] = out[1] = out[2] = 0;
  /* The two parts along n n^T cancel. */
  for (int c = 0; c < flow->dimension; c++) {
    cf_add_scaled(out, normal[c], gradient[c], out);
    divergence += gradient[c][c];
  }
  cf_add_scaled(out, -divergence, normal, out);
}

/* stress:  mu (grad u + grad u^T) n - p n
 * flux:    mu dn u - p n - penalty (u - g), which the discrete equations balance, and the
 *          transposed part from g; or all that the general terms test with v.  */
void cf_surface_traction(const CfFlow *flow, int q, const CfFieldValue *field,
                         const double velocity[3], double velocity_gradient[3][3],
                         double traction[3]) {
  const double *normal = flow->values.at.normal[q];
  const bool by_flux = !flow->by_stress;
  double transposed[3] = {0};
  const bool is_symmetric = !flow->problem->lacks_pressure;
  if (by_flux && is_symmetric && !flow->has_symmetric_form)
    transposed_part(flow, q, velocity, velocity_gradient, transposed);
  if (by_flux && flow->has_general_surface) {
    cf_scale(flow->problem->viscosity, transposed, transposed);
    cf_subtract(transposed, cf_navier_residual(flow, q, field, velocity, true).u, traction);
    return;
  }
  for (int c = 0; c < flow->dimension && !by_flux && is_symmetric; c++)
    cf_add_scaled(transposed, normal[c], field->gradient[c], transposed);
  traction[2] = 0;
  for (int c = 0; c < flow->dimension; c++) {
    traction[c] = flow->problem->viscosity * (cf_dot(field->gradient[c], normal) + transposed[c]) -
                  field->p * normal[c];
    if (by_flux) traction[c] -= flow->values.scalars[q] * (field->u[c] - velocity[c]);
  }
}
