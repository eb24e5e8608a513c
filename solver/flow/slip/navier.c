/* With the conditions as Cn = Pn (u - g) and Ct = Pt [e (t(u) - b) + mu (u - g)], l = h / sigma,
 * and z = 1 or -1 for a symmetric or a skew adjoint:
 *   -<t(u) - p n, v> + <penalty Cn, v> - z <Cn, t(v)> + <Cn, q n>
 *     + <Ct / (e + l), v> - z <Ct l / (e + l), t(v)> / mu.
 * Substitution is the limit l = 0 of the second line. Where e = 0 it has none, and Nitsche's terms
 * stay. */
#include "flow/slip/navier.h"

#include "flow/jets.h"
#include "flow/stabilisation/scales.h"
#include "support/field.h"
#include "support/status.h"

static void viscous_traction(const CfFlow *flow, const double gradient[3][3],
                             const double normal[3], double traction[3]) {
  for (int c = 0; c < 3; c++) traction[c] = cf_dot(gradient[c], normal);
  for (int c = 0; c < 3 && flow->has_symmetric_form; c++)
    cf_add_scaled(traction, normal[c], gradient[c], traction);
  cf_scale(flow->problem->viscosity, traction, traction);
}

/* On the true surface, the true normal counts. */
static const double *normal_of_condition(const CfFlow *flow, int q) {
  return cf_choice(flow, CF_OPTION_BOUNDARY_CORRECTION) ? flow->navier_points[q].normal
                                                        : flow->values.at.normal[q];
}

static CfStatus find_slip(CfFlow *flow, const CfBody *body, CfNavierPoint *point, CfError *error) {
  const bool is_substituted = cf_choice(flow, CF_OPTION_SLIP) == CF_SLIP_SUBSTITUTION;
  const double width = flow->values.at.h / cf_option(flow, CF_OPTION_SIGMA);
  double length = 0;
  if (body->slip_length.evaluate)
    body->slip_length.evaluate(body->slip_length.context, 1, point->x, flow->time, &length, NULL);
  if (!(length >= 0))
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "slip_length").text,
                   "the slip length of '%s' is %g at %s", body->name, length,
                   cf_point_text(point->x).text);
  point->layer = is_substituted && length > 0 ? 0 : width;
  point->sliding = length > 0 ? 1 / (1 + point->layer / length) : 0;
  point->friction = flow->problem->viscosity / (length + point->layer);
  return CF_OK;
}

static CfStatus find_traction(CfFlow *flow, const CfBody *body, int q, CfError *error) {
  CfNavierPoint *point = &flow->navier_points[q];
  CfFieldValue given;
  if (!body->traction.evaluate) return CF_OK;
  CF_TRY(cf_field_evaluate(body->traction, cf_subject("bodies", body->name, "traction").text, 3, 1,
                           point->x, flow->time, point->traction,
                           body->traction_is_of_flow ? given.gradient[0] : NULL, error));
  if (body->traction_is_of_flow)
    viscous_traction(flow, given.gradient, normal_of_condition(flow, q), point->traction);
  return CF_OK;
}

CfStatus cf_navier_prepare(CfFlow *flow, int body, CfError *error) {
  const CfBody *own = flow->problem->bodies[body];
  const CfValues *values = &flow->values;
  double viscosity = flow->problem->viscosity;
  if (cf_choice(flow, CF_OPTION_SCALING) == CF_SCALING_FULL)
    viscosity += cf_cell_scales(flow, flow->cell).viscosity;
  const double penalty = (cf_option(flow, CF_OPTION_SIGMA) * viscosity +
                          cf_option(flow, CF_OPTION_SIGMA_NORMAL) * flow->problem->density) /
                         values->at.h;
  for (int q = 0; q < values->at.count; q++) {
    CfNavierPoint *point = &flow->navier_points[q];
    CF_TRY(find_slip(flow, own, point, error));
    CF_TRY(find_traction(flow, own, q, error));
    point->penalty = penalty;
    point->inflow = values->scalars[q];
    if (cf_norm(point->shift) == 0) continue;
    CfJets jets, along;
    cf_jets_at(flow, values->at.x[q], &jets);
    cf_jets_along(flow, &jets, point->shift, &along);
    point->increment = cf_jet_of(flow, &along, flow->local.state).field;
  }
  return CF_OK;
}

static CfFieldValue residual(const CfFlow *flow, int q, const CfFieldValue *field,
                             const CfFieldValue *increment, const double velocity[3],
                             const double traction[3]) {
  const CfNavierPoint *point = &flow->navier_points[q];
  const double *normal = flow->values.at.normal[q], viscosity = flow->problem->viscosity;
  double miss[3], shear[3], more[3], tangential[3], adjoint[3];
  viscous_traction(flow, field->gradient, normal_of_condition(flow, q), shear);
  viscous_traction(flow, increment->gradient, normal_of_condition(flow, q), more);
  for (int c = 0; c < 3; c++) {
    miss[c] = field->u[c] + increment->u[c] - velocity[c];
    tangential[c] = point->sliding * (shear[c] + more[c] - traction[c]) + point->friction * miss[c];
  }
  const double through = cf_dot(miss, point->normal);
  cf_add_scaled(tangential, -cf_dot(tangential, point->normal), point->normal, tangential);
  CfFieldValue tested = {.p = through * cf_dot(point->normal, normal)};
  viscous_traction(flow, field->gradient, normal, shear);
  const double sign = cf_choice(flow, CF_OPTION_ADJOINT) == CF_ADJOINT_SKEW ? 1 : -1;
  for (int c = 0; c < 3; c++) {
    const double crossing = through * point->normal[c];
    tested.u[c] = field->p * normal[c] - shear[c] + point->penalty * crossing + tangential[c] +
                  point->inflow * (crossing + (1 - point->sliding) * (miss[c] - crossing));
    adjoint[c] = sign * (viscosity * crossing + point->layer * tangential[c]);
    cf_scale(adjoint[c], normal, tested.gradient[c]);
  }
  for (int c = 0; c < 3 && flow->has_symmetric_form; c++)
    cf_add_scaled(tested.gradient[c], normal[c], adjoint, tested.gradient[c]);
  return tested;
}

static const CfFieldValue nothing;

CfFieldValue cf_navier_residual(const CfFlow *flow, int q, const CfFieldValue *field,
                                const double velocity[3], bool with_data) {
  const CfNavierPoint *point = &flow->navier_points[q];
  return residual(flow, q, field, with_data ? &point->increment : &nothing, velocity,
                  with_data ? point->traction : nothing.u);
}

static void add_jacobian(CfFlow *flow, int q) {
  const double *shift = flow->navier_points[q].shift;
  const bool is_shifted = cf_norm(shift) > 0;
  CfJets jets, along;
  cf_jets_at(flow, flow->values.at.x[q], &jets);
  if (is_shifted) cf_jets_along(flow, &jets, shift, &along);
  for (int j = 0; j < flow->local.size; j++) {
    const CfFieldValue trial = cf_jet_of_function(flow, &jets, j).field;
    const CfFieldValue increment = is_shifted ? cf_jet_of_function(flow, &along, j).field : nothing;
    const CfJet tested = {.field = residual(flow, q, &trial, &increment, nothing.u, nothing.u)};
    cf_jets_test(flow, &jets, flow->values.at.weight[q], &tested, j);
  }
}

void cf_navier_add(CfFlow *flow) {
  CfValues *values = &flow->values;
  if (flow->local.jacobian) {
    for (int q = 0; q < values->at.count; q++) add_jacobian(flow, q);
    return;
  }
  for (int q = 0; q < values->at.count; q++) {
    const CfFieldValue field = cf_values_get(values, q);
    const CfFieldValue tested = cf_navier_residual(flow, q, &field, values->vectors[q], true);
    cf_values_set(values, q, &tested);
  }
  cf_values_integrate(values, flow->local.residual);
}
