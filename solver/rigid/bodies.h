/* The free bodies: the parameters of their terms, which are the files of rigid/terms/. */
#ifndef CUTFEM_RIGID_BODIES_H
#define CUTFEM_RIGID_BODIES_H

#include "assembly/system.h"
#include "field/time_derivative.h"
#include "rigid/gap.h"
#include "rigid/kinematics.h"

typedef struct {
  const CfProblem *problem;
  CfCutMesh *geometry;
  const CfDofs *dofs;
  const CfTimeDerivative *derivative;
  int first_slot; /* of their block: six velocities a body */

  bool any_travels;
  CfMassProperties
      *masses;      /* [body]; empty unless it is free or has surroundings, and is no container */
  CfGaps gaps;      /* as the bodies are placed */
  double top_speed; /* of any body's surface, before the present level */
  double *vertex_sizes; /* [vertex]: the largest h of its cells, if contact takes its range from the
                           mesh */
} CfBodies;

/* Ending in NULL. */
extern const CfTerm *const cf_rigid_terms[];

static inline int cf_body_slot(const CfBodies *bodies, int body, CfRigidMotion motion) {
  return bodies->first_slot + CF_RIGID_MOTIONS * body + (int)motion;
}

/* With the first four members set. Measures the free bodies, and refuses those that could not
 * start. */
CfStatus cf_bodies_build(CfBodies *bodies, CfError *error);
/* In place of that, takes over from the same bodies on another mesh. */
CfStatus cf_bodies_take_over(CfBodies *bodies, CfBodies *previous, CfError *error);
void cf_bodies_clear(CfBodies *bodies);

/* Whether a site's body is free: for its terms. */
bool cf_site_has_free_body(const void *parameters, const CfSite *site);

/* Couples the velocities of a site's body with each other: for its terms. */
CfStatus cf_site_add_body_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                                  CfError *error);

/* Adds to sum[6] a multiple of the momenta that a body had at a place, with velocities[6]. */
void cf_body_add_momentum(const CfBodies *bodies, int body, const CfBodyState *place,
                          const double *velocities, double factor, double *sum);

/* Of a body with that state; NaN if it was not measured. */
CfMass cf_body_mass(const CfBodies *bodies, int body, CfBodyState state);

#endif
