#include "fluid/surface.h"

#include "fluid/frame.h"
#include "fluid/navier_condition.h"
#include "rigid/kinematics.h"
#include "support/function.h"
#include "support/status.h"
#include <string.h>

static CfStatus blend_velocity(const CfFluid *fluid, CfValues *at, const CfBody *body,
                               const double *places, CfError *error) {
  const CfSubject subject = cf_subject("bodies", body->name, "velocity");
  memset(at->vectors, 0, at->points.count * sizeof *at->vectors);
  memset(at->tensors, 0, at->points.count * sizeof *at->tensors);
  for (int q = 0; q < at->points.count; q++)
    for (int i = 0; i < fluid->blend.count; i++) {
      double velocity[3], gradient[3][3];
      CF_TRY(cf_function_evaluate(body->surface_velocity, subject.text, 3, 1, &places[3 * q],
                                  fluid->blend.times[i], velocity, gradient[0], error));
      cf_add_scaled(at->vectors[q], fluid->blend.weights[i], velocity, at->vectors[q]);
      for (int c = 0; c < 3; c++)
        cf_add_scaled(at->tensors[q][c], fluid->blend.weights[i], gradient[c], at->tensors[q][c]);
    }
  return CF_OK;
}

static CfStatus find_velocity(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfBody *body = fluid->problem->bodies[at->site.body];
  double(*places)[3] = at->points.x;
  if (fluid->has_general_surface) {
    CF_TRY(cf_navier_locate(fluid, at, error));
    places = (double(*)[3])at->table;
    for (int q = 0; q < at->points.count; q++) cf_copy(cf_navier_points(at)[q].x, places[q]);
  }
  if (body->has_surface_velocity && fluid->blend.count > 0)
    return blend_velocity(fluid, at, body, places[0], error);
  if (body->has_surface_velocity)
    return cf_function_evaluate(
        body->surface_velocity, cf_subject("bodies", body->name, "velocity").text, 3,
        at->points.count, places[0], at->time, at->vectors[0], at->tensors[0][0], error);
  for (int q = 0; q < at->points.count; q++)
    cf_rigid_field(cf_surface_centre(fluid, at), cf_rigid_velocities(fluid, at->site.body),
                   places[q], at->vectors[q], at->tensors[q]);
  return CF_OK;
}

/* How fast a level set that depends on time moves along the normal, in its body's frame. */
static double speed_of_shape(const CfFluid *fluid, const CfValues *at, int q) {
  const CfPlacedBody *placed = &fluid->geometry->solid.images[at->site.image];
  if (!placed->body->deforming || placed->body->shape != CF_SHAPE_LEVEL_SET) return 0;
  const CfFunction shape = placed->body->level_set;
  const double span = fmin(1e-3 * fluid->problem->step, at->time);
  double x[3], now, before, gradient[3];
  cf_subtract(at->points.x[q], placed->state.centre, x);
  cf_apply_transposed(&placed->rotation, x, x);
  shape.evaluate(shape.context, 1, x, at->time - span, &before, gradient);
  shape.evaluate(shape.context, 1, x, at->time, &now, gradient);
  cf_apply(&placed->rotation, gradient, gradient);
  const double speed =
      (before - now) / span / copysign(cf_norm(gradient), cf_dot(gradient, at->points.normal[q]));
  return isfinite(speed) ? speed : 0;
}

CfStatus cf_surface_prepare(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfProblem *problem = fluid->problem;
  const CfModel model = cf_implicit_model(fluid);
  if (at->points.count == 0) return CF_OK;
  CF_TRY(find_velocity(fluid, at, error));
  /* Navier-Stokes is advected by g there, which keeps the term smooth in u. The Jacobian holds the
   * inflow fixed. A body's velocities change it only under an Oseen advection, or by the error of
   * the normals in a steady spin, and it multiplies u - g, which is as small as the error. */
  double(*advection)[3] = at->vectors;
  if (model == CF_OSEEN) {
    advection = (double(*)[3])at->table;
    CF_TRY(cf_function_evaluate(problem->advection, "fluid.advection", 3, at->points.count,
                                at->points.x[0], at->time, advection[0], NULL, error));
  }
  const double density =
      model == CF_STOKES ? 0 : cf_material_at(fluid, at).density * fluid->convection.strength;
  const double viscous = cf_option(fluid->problem, CF_OPTION_SIGMA) *
                         cf_material_at(fluid, at).viscosity / at->points.h;
  for (int q = 0; q < at->points.count; q++) {
    double inflow = cf_dot(cf_frame_velocity(fluid), at->points.normal[q]) -
                    cf_dot(advection[q], at->points.normal[q]);
    if (problem->step > 0) { /* then the surface really moves */
      double rigid[3], gradient[3][3];
      cf_rigid_field(cf_surface_centre(fluid, at), cf_rigid_velocities(fluid, at->site.body),
                     at->points.x[q], rigid, gradient);
      inflow += cf_dot(rigid, at->points.normal[q]) + speed_of_shape(fluid, at, q);
    }
    at->scalars[q] = (fluid->has_general_surface ? 0 : viscous) + density * fmax(0, inflow);
  }
  return fluid->has_general_surface ? cf_navier_prepare(fluid, at, error) : CF_OK;
}

CfRigidMode cf_rigid_mode(const CfFluid *fluid, const CfValues *at, CfRigidMotion motion, int q) {
  double velocities[CF_RIGID_MOTIONS] = {0};
  velocities[motion] = 1;
  CfRigidMode mode;
  cf_rigid_field(cf_surface_centre(fluid, at), velocities, at->points.x[q], mode.velocity,
                 mode.gradient);
  return mode;
}

void cf_surface_add_body_columns(const CfFluid *fluid, CfValues *at, CfSurfaceForm *form,
                                 CfLocalSystem *local) {
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
    const int slot = fluid->first_body_slot + CF_RIGID_MOTIONS * at->site.body + motion;
    if (fluid->dofs->unknown_of[slot] < 0) continue;
    cf_values_zero_tested(at);
    for (int q = 0; q < at->points.count; q++) {
      const CfFlowValue tested =
          form(fluid, at, q, &(CfFlowValue){0}, cf_rigid_mode(fluid, at, motion, q).velocity);
      cf_add_tested(at, q, &tested);
    }
    double column[CF_MAX_LOCAL] = {0};
    cf_values_integrate(at, column);
    cf_local_add_entries(local, at->size, at->slots, 1, &slot, column);
  }
}

bool cf_surface_is_free(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (fluid->dofs->unknown_of[fluid->first_body_slot + CF_RIGID_MOTIONS * site->body + motion] >=
        0)
      return true;
  return false;
}

CfStatus cf_surface_add_body_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                                     CfError *error) {
  return cf_surface_is_free(parameters, site)
             ? cf_add_body_pattern(parameters, site->piece, site->body, pattern, error)
             : CF_OK;
}

/* (grad u)^T n for a divergence-free u, from its derivatives along the surface alone:
 *   P (grad g)^T n - (div_surface g) n,   P = I - n n^T.  */
static void transposed_part(const CfValues *at, int q, const double velocity[3],
                            double gradient[3][3], double out[3]) {
  const double *normal = at->points.normal[q];
  double divergence = at->axisymmetric ? velocity[0] / at->points.x[q][0] : 0;
  out[0] = out[1] = out[2] = 0;
  /* The two parts along n n^T cancel. */
  for (int c = 0; c < at->dimension; c++) {
    cf_add_scaled(out, normal[c], gradient[c], out);
    divergence += gradient[c][c];
  }
  cf_add_scaled(out, -divergence, normal, out);
}

/* stress:  mu (grad u + grad u^T) n - p n
 * flux:    mu dn u - p n - penalty (u - g), which the discrete equations balance, and the
 *          transposed part from g; or all that the general terms test with v.  */
void cf_surface_traction(const CfFluid *fluid, const CfValues *at, int q, const CfFlowValue *field,
                         const double velocity[3], double velocity_gradient[3][3],
                         double traction[3]) {
  const double *normal = at->points.normal[q];
  const bool by_flux = !fluid->by_stress;
  double transposed[3] = {0};
  const bool is_symmetric = !fluid->problem->lacks_pressure;
  if (by_flux && is_symmetric && !fluid->has_symmetric_form)
    transposed_part(at, q, velocity, velocity_gradient, transposed);
  if (by_flux && fluid->has_general_surface) {
    cf_scale(cf_material_at(fluid, at).viscosity, transposed, transposed);
    cf_subtract(transposed, cf_navier_residual(fluid, at, q, field, velocity, true).u, traction);
    return;
  }
  for (int c = 0; c < at->dimension && !by_flux && is_symmetric; c++)
    cf_add_scaled(transposed, normal[c], field->gradient[c], transposed);
  traction[2] = 0;
  for (int c = 0; c < at->dimension; c++) {
    traction[c] =
        cf_material_at(fluid, at).viscosity * (cf_dot(field->gradient[c], normal) + transposed[c]) -
        field->p * normal[c];
    if (by_flux) traction[c] -= at->scalars[q] * (field->u[c] - velocity[c]);
  }
}
