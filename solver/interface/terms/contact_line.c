/* The pull of interface/wetting.h, times v'. A free body takes it too. */
#include "fluid/pointwise.h"
#include "interface/wetting.h"

static bool applies(const void *parameters) {
  return ((const CfTwoPhase *)parameters)->fluid->problem->interface.tension > 0;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfTwoPhase *two_phase = parameters;
  const CfFluid *fluid = two_phase->fluid;
  const double weight = cf_velocity_weight(fluid->problem, cf_phase_at(fluid, at));
  CfContactPoint points[CF_MAX_CONTACT_POINTS];
  const int count = cf_contact_points(fluid->geometry, at->axisymmetric, at->site.cell, points);
  for (const CfContactPoint *point = points; point < points + count; point++) {
    const CfLoad pull = cf_contact_pull(two_phase, at->site.cell, point);
    CfPointBasis basis;
    CfPointFlow tested = {0};
    cf_copy(pull.force, tested.field.u);
    cf_point_basis(at, point->x, &basis);
    cf_point_test(at, &basis, weight, &tested, -1, local);
    if (point->party < 0) continue;
    double *rows =
        &local->global_residual[fluid->first_body_slot + CF_RIGID_MOTIONS * point->party];
    cf_add_scaled(&rows[CF_MOVE_X], -weight, pull.force, &rows[CF_MOVE_X]);
    cf_add_scaled(&rows[CF_TURN_X], -weight, pull.torque, &rows[CF_TURN_X]);
  }
  return CF_OK;
}

const CfTerm cf_term_contact_line = {"contact_line", CF_OVER_INTERFACE, .applies = applies,
                                     .add_residual = add_residual};
