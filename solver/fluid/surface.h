/* What holds on a body's surface: its velocity g, the penalty, and the traction. */
#ifndef CUTFEM_FLUID_SURFACE_H
#define CUTFEM_FLUID_SURFACE_H

#include "fluid/values.h"

/* On a surface, writes g into at->vectors, its gradient into
 * at->tensors, and into at->scalars the penalty
 *   sigma mu / h + rho max(0, -(b - w) . n),
 * w being the velocity with which the surface moves through the mesh. With the general terms of
 * fluid/navier_condition.h, it prepares those instead of the penalty. */
CfStatus cf_surface_prepare(const CfFluid *fluid, CfValues *at, CfError *error);

/* The centre of the body whose surface it is, by the image that lies here. */
static inline const double *cf_surface_centre(const CfFluid *fluid, const CfValues *at) {
  return fluid->geometry->solid.images[at->site.image].state.centre;
}

/* The velocity of one rigid motion at unit speed, at point q. */
typedef struct {
  double velocity[3], gradient[3][3];
} CfRigidMode;

CfRigidMode cf_rigid_mode(const CfFluid *fluid, const CfValues *at, CfRigidMotion motion, int q);

/* What multiplies the test functions of a term at point q. It is linear in the field and g
 * together. */
typedef CfFlowValue CfSurfaceForm(const CfFluid *fluid, const CfValues *at, int q,
                                  const CfFlowValue *field, const double velocity[3]);

/* Adds such a term's derivatives by the body's velocities that are unknowns. */
void cf_surface_add_body_columns(const CfFluid *fluid, CfValues *at, CfSurfaceForm *form,
                                 CfLocalSystem *local);

/* For a CfTerm: whether any of the body's velocities is an unknown, and the pattern that then
 * follows. */
bool cf_surface_is_free(const void *parameters, const CfSite *site);
CfStatus cf_surface_add_body_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                                     CfError *error);

/* The stress times n at point q after cf_surface_prepare, by the chosen method. For a free body it
 * is linear in the field and the surface velocity together. */
void cf_surface_traction(const CfFluid *fluid, const CfValues *at, int q, const CfFlowValue *field,
                         const double velocity[3], double velocity_gradient[3][3],
                         double traction[3]);

#endif
