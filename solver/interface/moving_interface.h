/* What a discretisation keeps of an interface that moves.
 *
 * A block of slots, none of them an unknown, holds it between steps. So the time levels and the
 * checkpoints have it. */
#ifndef CUTFEM_INTERFACE_MOVING_INTERFACE_H
#define CUTFEM_INTERFACE_MOVING_INTERFACE_H

#include "interface/transport.h"

/* The block's parts, in their order. */
typedef enum {
  CF_PART_EXPECTED_VOLUME, /* of the inner fluid, by what has flowed in and burnt */
  CF_PART_GROWTH,          /* the rate of that */
  CF_PART_DISTORTION,      /* the share of interface/reinitialisation.h, after the last one */
  CF_PART_LEVEL_SET,       /* [node] */
  CF_PART_CUT,     /* [node]: the level set before its correction, by which the mesh is cut */
  CF_PART_VELOCITY /* [node][dimension]: of interface/transport_velocity.h */
} CfInterfacePart;

/* Starts zeroed, and has no slots and no transport unless the interface moves. */
typedef struct {
  int first_slot, slot_count, node_count;
  double (*places)[3]; /* [node] */
  CfTransport *transport;
  double *velocity; /* [node][dimension]: by which the coming level's interface is moved */
  double *past;     /* [node]: of d phi / dt */
} CfMovingInterface;

static inline int cf_interface_slot(const CfMovingInterface *front, CfInterfacePart part) {
  const int fields = (int)part - CF_PART_LEVEL_SET;
  return front->first_slot +
         (fields < 0 ? (int)part : CF_PART_LEVEL_SET + fields * front->node_count);
}

/* Sets the geometry's level set, on the first field's space, to the problem's at time 0. If it will
 * move, adds the block, which must be the first; and takes the level set from the `previous` mesh,
 * if that is not NULL. */
CfStatus cf_moving_interface_build(const CfProblem *problem, CfDofs *dofs, CfCutMesh *previous,
                                   CfMovingInterface *front, CfError *error);
void cf_moving_interface_clear(CfMovingInterface *front);

/* After the first cut. Refuses a level set with no zero in the fluid. */
CfStatus cf_interface_check_zero(CfCutMesh *geometry, CfError *error);

#endif
