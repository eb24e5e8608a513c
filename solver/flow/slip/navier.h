/* The general Navier condition on a surface (Winter 2020, section 3.2), with slip length e, wall
 * velocity g, wall traction b and viscous traction t(u):
 *   Pn (u - g) = 0,   Pt [e (t(u) - b) + mu (u - g)] = 0.
 * It serves in place of flow/nitsche.c, at e = 0 too, once any option of the surface is not plain.
 */
#ifndef CUTFEM_FLOW_SLIP_NAVIER_H
#define CUTFEM_FLOW_SLIP_NAVIER_H

#include "flow/state.h"

struct CfNavierPoint {
  double normal[3]; /* of the projectors */
  double shift[3];  /* to the true surface, if the boundary is corrected */
  double x[3];      /* where the data are taken */
  double layer;     /* l, or 0 for substitution */
  double sliding;   /* e / (e + l) */
  double friction;  /* mu / (e + l) */
  double penalty, inflow;
  double traction[3];     /* b */
  CfFieldValue increment; /* of the state over the shift */
};

/* With flow->values on the body's surface in the cell in hand, sets the normal, the shift and the
 * place of flow->navier_points. */
CfStatus cf_navier_locate(CfFlow *flow, int body, CfError *error);

/* Sets the rest. values->scalars holds the penalty of inflow. */
CfStatus cf_navier_prepare(CfFlow *flow, int body, CfError *error);

/* What multiplies the test functions at point q. It is linear in the field and the wall's velocity
 * together, unless `with_data` adds b and the state's increment. */
CfFieldValue cf_navier_residual(const CfFlow *flow, int q, const CfFieldValue *field,
                                const double velocity[3], bool with_data);

void cf_navier_add(CfFlow *flow);

#endif
