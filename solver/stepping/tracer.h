/* Reads the old velocities along the paths through one piece of fluid. Several tracers may work at
 * once, if cf_solid_is_reentrant. */
#ifndef CUTFEM_STEPPING_TRACER_H
#define CUTFEM_STEPPING_TRACER_H

#include "stepping/old_velocity.h"

typedef struct {
  const CfStepper *stepper;
  const CfDiscretisation *d;
  CfPaths paths;  /* with a list of near bodies of its own */
  bool has_sides; /* at any level */
  int order;
  const double *weights; /* of the old levels */
  double extrapolation[CF_KEPT_LEVELS];

  /* What it has met so far. */
  int points_without_history;
  bool is_lost;   /* whether a pocket of fluid came from nowhere */
  int old_pocket; /* the last that was found to hold old fluid, or -1 */

  /* The piece in hand. */
  int piece, cell;
  bool rides; /* whether its paths follow the interface */
  CfCellMap map;
  CfOldVelocity readers[CF_KEPT_LEVELS];
} CfTracer;

/* Whether the derivative in a cell is to be taken along paths. */
bool cf_tracer_follows(CfTracer *tracer, int cell);

/* Of the volume's quadrature. */
int cf_tracer_point_count(const CfDiscretisation *d, int piece);

/* Fills the points of one of this process's pieces, and guesses the state at the nodes whose
 * guessers[slot] is that piece. */
CfStatus cf_tracer_fill(CfTracer *tracer, int piece, const int *guessers, CfPathPoint *points,
                        CfError *error);

#endif
