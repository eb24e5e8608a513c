/* With the conditions as Cn = Pn (u - g) and Ct = Pt [e (t(u) - b) + mu (u - g)], l = h / sigma,
 * and z = 1 or -1 for a symmetric or a skew adjoint:
 *   -<t(u) - p n, v> + <penalty Cn, v> - z <Cn, t(v)> + <Cn, q n>
 *     + <Ct / (e + l), v> - z <Ct l / (e + l), t(v)> / mu.
 * Substitution is the limit l = 0 of the second line. Where e = 0 it has none, and Nitsche's terms
 * stay. */
#include "fluid/navier_condition.h"

#include "fluid/pointwise.h"
#include "fluid/scales.h"
#include "support/function.h"
#include "support/status.h"

static void viscous_traction(const CfFluid *fluid, const CfValues *at, const double gradient[3][3],
                             const double normal[3], double traction[3]) {
  for (int c = 0; c < 3; c++) traction[c] = cf_dot(gradient[c], normal);
  for (int c = 0; c < 3 && fluid->has_symmetric_form; c++)
    cf_add_scaled(traction, normal[c], gradient[c], traction);
  cf_scale(cf_material_at(fluid, at).viscosity, traction, traction);
}

/* On the true surface, the true normal counts. */
static const double *normal_of_condition(const CfFluid *fluid, const CfValues *at, int q) {
  return cf_choice(fluid->problem, CF_OPTION_BOUNDARY_CORRECTION) ? cf_navier_points(at)[q].normal
                                                                  : at->points.normal[q];
}

/* See cf_body_set_slip_range. */
static double localise(const CfFluid *fluid, int cell, const double x[3], double range,
                       double length) {
  CfCellLevelSet local;
  double gradient[3];
  cf_level_set_in_cell(&fluid->geometry->level_set, cell, &local);
  const double value = cf_cell_level_set_at(&local, x, gradient),
               s = fabs(value) / (range * fmax(cf_norm(gradient), 0.5));
  return s < 1 && length > 0 ? (1 + cos(M_PI * s)) / 2 * pow(length, 1 - 2 * s) : 0;
}

static CfStatus find_slip(const CfFluid *fluid, const CfValues *at, const CfBody *body,
                          CfNavierPoint *point, CfError *error) {
  const bool is_substituted = cf_choice(fluid->problem, CF_OPTION_SLIP) == CF_SLIP_SUBSTITUTION;
  const double width = at->points.h / cf_option(fluid->problem, CF_OPTION_SIGMA);
  double length = 0;
  if (body->slip_length.evaluate)
    body->slip_length.evaluate(body->slip_length.context, 1, point->x, at->time, &length, NULL);
  if (!(length >= 0))
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "slip_length").text,
                   "the slip length of '%s' is %g at %s", body->name, length,
                   cf_point_text(point->x).text);
  if (body->slip_range > 0)
    length = localise(fluid, at->site.cell, point->x, body->slip_range, length);
  point->layer = is_substituted && length > 0 ? 0 : width;
  point->sliding = length > 0 ? 1 / (1 + point->layer / length) : 0;
  point->friction = cf_material_at(fluid, at).viscosity / (length + point->layer);
  return CF_OK;
}

static CfStatus find_traction(const CfFluid *fluid, const CfValues *at, const CfBody *body, int q,
                              CfError *error) {
  CfNavierPoint *point = &cf_navier_points(at)[q];
  CfFlowValue given;
  if (!body->traction.evaluate) return CF_OK;
  CF_TRY(cf_function_evaluate(body->traction, cf_subject("bodies", body->name, "traction").text, 3,
                              1, point->x, at->time, point->traction,
                              body->traction_is_of_flow ? given.gradient[0] : NULL, error));
  if (body->traction_is_of_flow)
    viscous_traction(fluid, at, given.gradient, normal_of_condition(fluid, at, q), point->traction);
  return CF_OK;
}

CfStatus cf_navier_prepare(const CfFluid *fluid, CfValues *at, CfError *error) {
  const CfBody *own = fluid->problem->bodies[at->site.body];
  double viscosity = cf_material_at(fluid, at).viscosity;
  if (cf_choice(fluid->problem, CF_OPTION_SCALING) == CF_SCALING_FULL)
    viscosity += cf_cell_scales(fluid, at->site.cell).viscosity;
  const double penalty =
      (cf_option(fluid->problem, CF_OPTION_SIGMA) * viscosity +
       cf_option(fluid->problem, CF_OPTION_SIGMA_NORMAL) * cf_material_at(fluid, at).density) /
      at->points.h;
  for (int q = 0; q < at->points.count; q++) {
    CfNavierPoint *point = &cf_navier_points(at)[q];
    CF_TRY(find_slip(fluid, at, own, point, error));
    CF_TRY(find_traction(fluid, at, own, q, error));
    point->penalty = penalty;
    point->inflow = at->scalars[q];
    if (cf_norm(point->shift) == 0) continue;
    CfPointBasis basis, along;
    cf_point_basis(at, at->points.x[q], &basis);
    cf_point_basis_along(at, &basis, point->shift, &along);
    point->increment = cf_point_state(at, &along, at->coefficients).field;
  }
  return CF_OK;
}

static CfFlowValue residual(const CfFluid *fluid, const CfValues *at, int q,
                            const CfFlowValue *field, const CfFlowValue *increment,
                            const double velocity[3], const double traction[3]) {
  const CfNavierPoint *point = &cf_navier_points(at)[q];
  const double *normal = at->points.normal[q], viscosity = cf_material_at(fluid, at).viscosity;
  double miss[3], shear[3], more[3], tangential[3], adjoint[3];
  viscous_traction(fluid, at, field->gradient, normal_of_condition(fluid, at, q), shear);
  viscous_traction(fluid, at, increment->gradient, normal_of_condition(fluid, at, q), more);
  for (int c = 0; c < 3; c++) {
    miss[c] = field->u[c] + increment->u[c] - velocity[c];
    tangential[c] = point->sliding * (shear[c] + more[c] - traction[c]) + point->friction * miss[c];
  }
  const double through = cf_dot(miss, point->normal);
  cf_add_scaled(tangential, -cf_dot(tangential, point->normal), point->normal, tangential);
  CfFlowValue tested = {.p = through * cf_dot(point->normal, normal)};
  viscous_traction(fluid, at, field->gradient, normal, shear);
  const double sign = cf_choice(fluid->problem, CF_OPTION_ADJOINT) == CF_ADJOINT_SKEW ? 1 : -1;
  for (int c = 0; c < 3; c++) {
    const double crossing = through * point->normal[c];
    tested.u[c] = field->p * normal[c] - shear[c] + point->penalty * crossing + tangential[c] +
                  point->inflow * (crossing + (1 - point->sliding) * (miss[c] - crossing));
    adjoint[c] = sign * (viscosity * crossing + point->layer * tangential[c]);
    cf_scale(adjoint[c], normal, tested.gradient[c]);
  }
  for (int c = 0; c < 3 && fluid->has_symmetric_form; c++)
    cf_add_scaled(tested.gradient[c], normal[c], adjoint, tested.gradient[c]);
  return tested;
}

static const CfFlowValue nothing;

CfFlowValue cf_navier_residual(const CfFluid *fluid, const CfValues *at, int q,
                               const CfFlowValue *field, const double velocity[3], bool with_data) {
  const CfNavierPoint *point = &cf_navier_points(at)[q];
  return residual(fluid, at, q, field, with_data ? &point->increment : &nothing, velocity,
                  with_data ? point->traction : nothing.u);
}

void cf_navier_add_jacobian(const CfFluid *fluid, const CfValues *at, int q, CfLocalSystem *local) {
  const double *shift = cf_navier_points(at)[q].shift;
  const bool is_shifted = cf_norm(shift) > 0;
  CfPointBasis basis, along;
  cf_point_basis(at, at->points.x[q], &basis);
  if (is_shifted) cf_point_basis_along(at, &basis, shift, &along);
  for (int j = 0; j < at->size; j++) {
    const CfFlowValue trial = cf_point_function(at, &basis, j).field;
    const CfFlowValue increment = is_shifted ? cf_point_function(at, &along, j).field : nothing;
    const CfPointFlow tested = {
        .field = residual(fluid, at, q, &trial, &increment, nothing.u, nothing.u)};
    cf_point_test(at, &basis, at->points.weight[q], &tested, j, local);
  }
}
