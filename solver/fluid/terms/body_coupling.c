/* A free motion R of a body is an unknown of the fluid's system, and Newton's law is its equation.
 * This is the fluid's part of it, <traction, R>. */
#include "fluid/surface.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_problem_has_free_body(fluid->problem);
}

/* Of a site's body. */
typedef struct {
  int count;
  int slots[CF_RIGID_MOTIONS];
  CfRigidMotion motions[CF_RIGID_MOTIONS];
} Freedom;

static Freedom freedom_at(const CfFluid *fluid, const CfSite *site) {
  Freedom freedom = {0};
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++) {
    if (!fluid->problem->bodies[site->body]->is_free[motion]) continue;
    freedom.motions[freedom.count] = motion;
    freedom.slots[freedom.count++] =
        fluid->first_body_slot + CF_RIGID_MOTIONS * site->body + motion;
  }
  return freedom;
}

/* The traction is linear, so its derivatives are its values for unit fields. These are its three
 * components'. */
static void differentiate_traction(const CfFluid *fluid, const CfValues *at, int q,
                                   CfFlowValue derivatives[3]) {
  CfRigidMode rest = {0};
  double traction[3];
  cf_surface_traction(fluid, at, q, &(CfFlowValue){.p = 1}, rest.velocity, rest.gradient, traction);
  for (int i = 0; i < 3; i++) derivatives[i] = (CfFlowValue){.p = traction[i]};
  for (int c = 0; c < at->dimension; c++)
    for (int axis = -1; axis < at->dimension; axis++) {
      CfFlowValue unit = {0};
      *(axis < 0 ? &unit.u[c] : &unit.gradient[c][axis]) = 1;
      cf_surface_traction(fluid, at, q, &unit, rest.velocity, rest.gradient, traction);
      for (int i = 0; i < 3; i++)
        *(axis < 0 ? &derivatives[i].u[c] : &derivatives[i].gradient[c][axis]) = traction[i];
    }
}

/* rows[i][size]: the derivatives of the power of each motion by the fluid's coefficients. */
static CfStatus find_rows(const CfFluid *fluid, CfValues *at, const Freedom *freedom,
                          double rows[][CF_MAX_LOCAL], CfError *error) {
  CfFlowValue(*derivatives)[3];
  CF_TRY(CF_ALLOCATE(derivatives, at->points.count, error));
  for (int q = 0; q < at->points.count; q++) differentiate_traction(fluid, at, q, derivatives[q]);
  for (int i = 0; i < freedom->count; i++) {
    cf_values_zero_tested(at);
    for (int q = 0; q < at->points.count; q++) {
      const CfRigidMode mode = cf_rigid_mode(fluid, at, freedom->motions[i], q);
      CfFlowValue sum = {0};
      for (int j = 0; j < at->dimension; j++) {
        const CfFlowValue *own = &derivatives[q][j];
        sum.p += mode.velocity[j] * own->p;
        cf_add_scaled(sum.u, mode.velocity[j], own->u, sum.u);
        for (int c = 0; c < 3; c++)
          cf_add_scaled(sum.gradient[c], mode.velocity[j], own->gradient[c], sum.gradient[c]);
      }
      cf_add_tested(at, q, &sum);
    }
    memset(rows[i], 0, at->size * sizeof **rows);
    cf_values_integrate(at, rows[i]);
  }
  free(derivatives);
  return CF_OK;
}

static void add_among_motions(const CfFluid *fluid, const CfValues *at, const Freedom *freedom,
                              CfLocalSystem *local) {
  const int count = freedom->count;
  double block[CF_RIGID_MOTIONS * CF_RIGID_MOTIONS] = {0};
  for (int q = 0; q < at->points.count; q++) {
    CfRigidMode modes[CF_RIGID_MOTIONS];
    for (int i = 0; i < count; i++) modes[i] = cf_rigid_mode(fluid, at, freedom->motions[i], q);
    for (int j = 0; j < count; j++) {
      double traction[3];
      cf_surface_traction(fluid, at, q, &(CfFlowValue){0}, modes[j].velocity, modes[j].gradient,
                          traction);
      for (int i = 0; i < count; i++)
        block[i * count + j] += at->points.weight[q] * cf_dot(traction, modes[i].velocity);
    }
  }
  cf_local_add_entries(local, count, freedom->slots, count, freedom->slots, block);
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  const Freedom freedom = freedom_at(fluid, &at->site);
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue field = cf_flow_value(at, q);
    double traction[3];
    cf_surface_traction(fluid, at, q, &field, at->vectors[q], at->tensors[q], traction);
    for (int i = 0; i < freedom.count; i++)
      local->global_residual[freedom.slots[i]] +=
          at->points.weight[q] *
          cf_dot(traction, cf_rigid_mode(fluid, at, freedom.motions[i], q).velocity);
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_surface_prepare(fluid, at, error));
  const Freedom freedom = freedom_at(fluid, &at->site);
  double rows[CF_RIGID_MOTIONS][CF_MAX_LOCAL];
  CF_TRY(find_rows(fluid, at, &freedom, rows, error));
  for (int i = 0; i < freedom.count; i++)
    cf_local_add_entries(local, 1, &freedom.slots[i], at->size, at->slots, rows[i]);
  add_among_motions(fluid, at, &freedom, local);
  return CF_OK;
}

const CfTerm cf_term_body_coupling = {"body_coupling",
                                      CF_OVER_SURFACE,
                                      .applies = applies,
                                      .acts_at = cf_surface_is_free,
                                      .add_residual = add_residual,
                                      .add_jacobian = add_jacobian,
                                      .add_pattern = cf_surface_add_body_pattern};
