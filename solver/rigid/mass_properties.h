/* What is measured once on the shape of a body, in the body's frame. */
#ifndef CUTFEM_RIGID_MASS_PROPERTIES_H
#define CUTFEM_RIGID_MASS_PROPERTIES_H

#include "geometry/points.h"
#include "geometry/solid.h"

/* Of the part that lies in the box at time 0, with a = x - centre. Axisymmetry weights the
 * integrals with 2 pi r. */
typedef struct {
  double volume;
  double first[3];      /* the integral of a */
  CfTensor second;      /* of a a^T */
  double radius;        /* of the circle or sphere of the same volume */
  double reach;         /* the largest |a| */
  CfPoints outline;     /* points on the surface, with its corners */
  bool meets[CF_SIDES]; /* whether it reaches that side of the box */
} CfMassProperties;

CfStatus cf_mass_properties_measure(const CfProblem *problem, const CfMesh *mesh, int body,
                                    CfMassProperties *properties, CfError *error);

/* From the centre to the centroid, as the body is placed. */
static inline void cf_centroid_offset(const CfMassProperties *properties,
                                      const CfPlacedBody *placed, double offset[3]) {
  cf_apply(&placed->rotation, properties->first, offset);
  cf_scale(1 / properties->volume, offset, offset);
}

/* The integrals of R . R' over the body as it is placed, for all pairs of rigid motions. */
void cf_mass_matrix(const CfMassProperties *properties, const CfPlacedBody *placed,
                    double matrix[CF_RIGID_MOTIONS][CF_RIGID_MOTIONS]);

#endif
