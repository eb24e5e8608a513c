/* How a time scheme has the terms take d/dt. */
#ifndef CUTFEM_FIELD_TIME_DERIVATIVE_H
#define CUTFEM_FIELD_TIME_DERIVATIVE_H

#include <stddef.h>

/* At a quadrature point whose path moves; see stepping/comoving.h. */
typedef struct {
  double velocity[3], past[3];
} CfPathPoint;

/* du/dt = present * state + past; zero when steady. In a piece with path points, their `past`
 * stands in for this one, and their velocity . grad u is taken off. */
typedef struct {
  double present;
  const double *past;        /* [slot], or NULL; for a body it is that of its momenta */
  double travel;             /* a free body's place is travel * its velocity + what is known */
  const int *first_points;   /* [piece] into points, or -1; or NULL */
  const CfPathPoint *points; /* of this process's pieces */
} CfTimeDerivative;

/* NULL if the piece's derivative is taken at fixed points. */
static inline const CfPathPoint *cf_path_points(const CfTimeDerivative *derivative, int piece) {
  const int *first = derivative->first_points;
  return first && first[piece] >= 0 ? &derivative->points[first[piece]] : NULL;
}

#endif
