/* A problem made discrete in space, on one mesh: the fluid and the rigid bodies as one system. */
#ifndef CUTFEM_DISCRETISATION_DISCRETISATION_H
#define CUTFEM_DISCRETISATION_DISCRETISATION_H

#include "assembly/newton.h"
#include "fluid/terms.h"
#include "fluid/whole_cells.h"
#include "interface/moving_interface.h"
#include "interface/two_phase.h"
#include "surrogate/surroundings.h"

typedef struct CfDiscretisation {
  const CfProblem *problem;
  CfExtension extension;
  CfStatistics *statistics; /* borrowed */

  CfCutMesh geometry;
  CfDofs dofs;
  CfEvaluator evaluator;
  CfSystem system;
  CfJacobian
      *jacobian; /* NULL until the unknowns are numbered, and when the slots have become more */
  CfJacobianOptions solver; /* of the next one */

  /* The parameters of the terms. */
  CfTimeDerivative derivative;
  CfFluid fluid;
  CfWeightedFluid weighted[CF_OPTIONAL_TERM_COUNT + 1];
  CfWholeCells whole_cells;
  CfTwoPhase two_phase;
  CfMovingInterface front;
  CfBodies bodies;
  CfSurveys surveys;
} CfDiscretisation;

static inline const CfField *cf_velocity(const CfDiscretisation *d) {
  return &d->dofs.fields[CF_U];
}

/* Makes the mesh and cuts it at time 0. On failure too, destroy it. */
CfStatus cf_discretisation_create(const CfProblem *problem, CfStatistics *statistics,
                                  CfDiscretisation **made, CfError *error);

/* The same on a mesh for these stations, and cut at the first. It takes over what was measured of
 * the bodies, so that the previous one is left to be read and destroyed. */
CfStatus cf_discretisation_remesh(CfDiscretisation *previous, int station_count,
                                  const CfStation *stations, CfDiscretisation **made,
                                  CfError *error);
void cf_discretisation_destroy(CfDiscretisation **d);

/* Only the comoving derivative can tell the sides of a thin wall that moves, and only in one fluid.
 */
bool cf_extension_separates(const CfProblem *problem, CfExtension extension);

/* Places the bodies, and cuts anew if they or the interface have `moved`. The slots may then be
 * more. If the mesh bends, *old takes the deformation from before, which the caller clears. */
CfStatus cf_discretisation_move(CfDiscretisation *d, double time, const CfBodyState *states,
                                bool *moved, CfDeformation *old, CfError *error);

/* Makes room for so many slots. */
CfStatus cf_discretisation_reserve(CfDiscretisation *d, int slot_count, CfError *error);

#endif
