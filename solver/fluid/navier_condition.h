/* The general Navier condition on a surface (Winter 2020, section 3.2), with slip length e, wall
 * velocity g, wall traction b and viscous traction t(u):
 *   Pn (u - g) = 0,   Pt [e (t(u) - b) + mu (u - g)] = 0.
 * It serves in place of fluid/terms/nitsche.c, at e = 0 too, once any option of the surface is not
 * plain.
 */
#ifndef CUTFEM_FLUID_NAVIER_CONDITION_H
#define CUTFEM_FLUID_NAVIER_CONDITION_H

#include "fluid/values.h"

typedef struct {
  double normal[3]; /* of the projectors */
  double shift[3];  /* to the true surface, if the boundary is corrected */
  double x[3];      /* where the data are taken */
  double layer;     /* l, or 0 for substitution */
  double sliding;   /* e / (e + l) */
  double friction;  /* mu / (e + l) */
  double penalty, inflow;
  double traction[3];    /* b */
  CfFlowValue increment; /* of the state over the shift */
} CfNavierPoint;

static inline CfNavierPoint *cf_navier_points(const CfValues *at) {
  return (CfNavierPoint *)at->room;
}

/* On a surface, sets the points' normals, shifts and places. */
CfStatus cf_navier_locate(const CfFluid *fluid, CfValues *at, CfError *error);

/* Sets the rest. at->scalars holds the penalty of inflow. */
CfStatus cf_navier_prepare(const CfFluid *fluid, CfValues *at, CfError *error);

/* What multiplies the test functions at point q. It is linear in the field and the wall's velocity
 * together, unless `with_data` adds b and the state's increment. */
CfFlowValue cf_navier_residual(const CfFluid *fluid, const CfValues *at, int q,
                               const CfFlowValue *field, const double velocity[3], bool with_data);

/* The piece's Jacobian of that. */
void cf_navier_add_jacobian(const CfFluid *fluid, const CfValues *at, int q, CfLocalSystem *local);

#endif
